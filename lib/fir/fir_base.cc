// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/kernel/fir_base.h>

#include "core/arguments.h"
#include "fir/float_filter.h"
#include "fir/stock_types.h"

#include <gnuradio/filter/fir_filter.h>

#include <atomic>

namespace gr::fastconv::kernel {
namespace {

//! Whether the installed stock filters round a short output. Older VOLK truncates it.
bool stock_rounds()
{
    static const bool rounds = [] {
        const volk::vector<float> three_quarters{ 0.75F };
        return gr::filter::kernel::fir_filter_fsf({ 1 }).filter(three_quarters.data()) ==
               1;
    }();
    return rounds;
}

//! As the stock filters do, but saturates where they would wrap.
void to_shorts(const float* values, size_t count, bool rounds, int16_t* out)
{
    for (size_t n = 0; n < count; n++) {
        const float value =
            std::isnan(values[n]) ? 0 : std::clamp(values[n], -32768.0F, 32767.0F);
        out[n] = int16_t(rounds ? std::rint(value) : value);
    }
}

//! Each phase takes a transform of its own, however few taps it has.
void check_phases(size_t decimation, fir_method method)
{
    constexpr size_t max_phases = 1 << 14;
    if (decimation > max_phases && method != fir_method::automatic &&
        method != fir_method::direct)
        refuse("decimation is {}, but above {} the method must be auto or direct",
               decimation,
               max_phases);
}

} // namespace

template <class IN_T, class OUT_T, class TAP_T>
struct fir_base<IN_T, OUT_T, TAP_T>::impl {
    // Real input is filtered as real, even with complex taps; see fir::part_by_part().
    using sample = std::conditional_t<is_complex<IN_T>, gr_complex, float>;
    using tap = std::conditional_t<is_complex<IN_T>, TAP_T, float>;
    using running_filter = fir::float_filter<sample, tap>;
    static constexpr size_t samples_per_output = parts<OUT_T> / parts<sample>;

    const bool rounds = std::is_same_v<OUT_T, int16_t> && stock_rounds();
    fir::float_options options;
    std::atomic<int> crossfade = 0;

    std::mutex setter_mutex; // one setter at a time; held while it prepares
    table rows;
    std::unique_ptr<running_filter> running;
    bool started = false;
    aligned_vector<float> converted;

    std::unique_ptr<running_filter> prepare(const table& next,
                                            filter::rate_change rate,
                                            typename running_filter::fade fade = {}) const
    {
        check_phases(rate.decimation, options.method);
        auto h = next.size() > 1
                     ? fir::time_varying(next)
                     : fir::polyphase(next[0], rate.interpolation, rate.decimation);
        if constexpr (samples_per_output == 2)
            return std::make_unique<running_filter>(
                fir::part_by_part(h), options, std::move(fade));
        else
            return std::make_unique<running_filter>(
                std::move(h), options, std::move(fade));
    }

    void exchange(std::unique_ptr<running_filter>& next)
    {
        next->continue_from(*running);
        running.swap(next);
    }

    void run(const IN_T* in, size_t ninputs, OUT_T* out, size_t noutputs)
    {
        started = true;
        if constexpr (std::is_same_v<IN_T, int16_t>) {
            std::copy_n(in, ninputs, room_for(converted, ninputs));
            running->run(converted.data(),
                         ninputs,
                         reinterpret_cast<sample*>(out),
                         noutputs * samples_per_output);
        } else if constexpr (std::is_same_v<OUT_T, int16_t>) {
            running->run(in, ninputs, room_for(converted, noutputs), noutputs);
            to_shorts(converted.data(), noutputs, rounds, out);
        } else {
            running->run(in,
                         ninputs,
                         reinterpret_cast<sample*>(out),
                         noutputs * samples_per_output);
        }
    }
};

template <class IN_T, class OUT_T, class TAP_T>
fir_base<IN_T, OUT_T, TAP_T>::fir_base(const table& rows,
                                       filter::rate_change rate,
                                       fir_method method,
                                       size_t block_size)
    : typed_filter<IN_T, OUT_T>(rate), d_impl(std::make_unique<impl>())
{
    d_impl->options = { method, block_size, size_t(rate.lead), nullptr };
    d_impl->rows = rows;
    d_impl->running = d_impl->prepare(rows, rate);
    d_impl->running->clear();
}

template <class IN_T, class OUT_T, class TAP_T>
fir_base<IN_T, OUT_T, TAP_T>::~fir_base() = default;

template <class IN_T, class OUT_T, class TAP_T>
void fir_base<IN_T, OUT_T, TAP_T>::set_rows(const table& rows)
{
    const std::lock_guard one_setter(d_impl->setter_mutex);
    if (rows == d_impl->rows)
        return;

    typename impl::running_filter::fade fade;
    if (const size_t steps = crossfade(); steps > 0) {
        const auto guard = this->lock();
        if (d_impl->started)
            fade = { d_impl->running->momentary_taps(), steps, impl::samples_per_output };
    }
    auto next = d_impl->prepare(rows, this->rate(), std::move(fade));
    table next_rows = rows;

    // The former filter is freed after the lock is released.
    const auto guard = this->lock();
    d_impl->exchange(next);
    d_impl->rows.swap(next_rows);
}

template <class IN_T, class OUT_T, class TAP_T>
auto fir_base<IN_T, OUT_T, TAP_T>::rows() const -> table
{
    const std::lock_guard no_setter(d_impl->setter_mutex);
    return d_impl->rows;
}

template <class IN_T, class OUT_T, class TAP_T>
void fir_base<IN_T, OUT_T, TAP_T>::set_rate(filter::rate_change rate)
{
    const std::lock_guard one_setter(d_impl->setter_mutex);
    if (const filter::rate_change former = this->rate();
        rate.interpolation == former.interpolation &&
        rate.decimation == former.decimation)
        return;
    auto next = d_impl->prepare(d_impl->rows, rate);

    const auto guard = this->lock();
    d_impl->exchange(next);
    d_impl->running->begin_frame();
    this->change_rate(rate);
}

template <class IN_T, class OUT_T, class TAP_T>
void fir_base<IN_T, OUT_T, TAP_T>::set_thread_count(size_t count)
{
    if (count == thread_count())
        return;
    const std::lock_guard one_setter(d_impl->setter_mutex);
    d_impl->options.team = count > 1 ? std::make_shared<thread_team>(count) : nullptr;

    auto guard = this->lock();
    auto fade = d_impl->running->remaining_fade();
    guard.unlock();
    auto next = d_impl->prepare(d_impl->rows, this->rate(), std::move(fade));
    guard.lock();
    d_impl->exchange(next);
    guard.unlock();
}

template <class IN_T, class OUT_T, class TAP_T>
size_t fir_base<IN_T, OUT_T, TAP_T>::thread_count() const
{
    const std::lock_guard no_setter(d_impl->setter_mutex);
    return d_impl->options.team ? d_impl->options.team->size() : 1;
}

template <class IN_T, class OUT_T, class TAP_T>
void fir_base<IN_T, OUT_T, TAP_T>::set_crossfade(int noutputs)
{
    d_impl->crossfade = crossfade_length(noutputs);
}

template <class IN_T, class OUT_T, class TAP_T>
int fir_base<IN_T, OUT_T, TAP_T>::crossfade() const
{
    return d_impl->crossfade;
}

template <class IN_T, class OUT_T, class TAP_T>
fir_method fir_base<IN_T, OUT_T, TAP_T>::method() const
{
    const auto guard = this->lock();
    return d_impl->running->stream().describe().method;
}

template <class IN_T, class OUT_T, class TAP_T>
std::string fir_base<IN_T, OUT_T, TAP_T>::engine() const
{
    constexpr const char* names[] = {
        "auto", "direct", "overlap_save", "overlap_add", "partitioned"
    };
    const auto guard = this->lock();
    const fir::strategy how = d_impl->running->stream().describe();
    if (how.rank > 0)
        return fmt::format("low-rank, of rank {}", how.rank);
    return names[size_t(how.method)] +
           (how.block_size > 0 ? fmt::format(", blocks of {}", how.block_size) : "") +
           (how.skips_zeros ? ", skipping zeros" : "");
}

template <class IN_T, class OUT_T, class TAP_T>
size_t fir_base<IN_T, OUT_T, TAP_T>::block_size() const
{
    const auto guard = this->lock();
    return d_impl->running->stream().describe().block_size;
}

template <class IN_T, class OUT_T, class TAP_T>
size_t fir_base<IN_T, OUT_T, TAP_T>::efficient_call_size() const
{
    return std::max(filter::efficient_call_size(), block_size());
}

template <class IN_T, class OUT_T, class TAP_T>
size_t fir_base<IN_T, OUT_T, TAP_T>::next_row() const
{
    const auto guard = this->lock();
    return row_at_hand();
}

template <class IN_T, class OUT_T, class TAP_T>
size_t fir_base<IN_T, OUT_T, TAP_T>::row_at_hand() const
{
    const auto& stream = d_impl->running->stream();
    return stream.shape().locate(stream.next_output()).second;
}

template <class IN_T, class OUT_T, class TAP_T>
void fir_base<IN_T, OUT_T, TAP_T>::set_next_row(int row)
{
    const auto guard = this->lock();
    const auto& stream = d_impl->running->stream();
    const size_t period = stream.shape().outputs();
    in_range("phase", row, 0, int64_t(period) - 1);
    const size_t ahead = floor_mod(row - stream.next_output(), period);
    if (ahead > 0)
        d_impl->running->skip(ahead);
}

template <class IN_T, class OUT_T, class TAP_T>
void fir_base<IN_T, OUT_T, TAP_T>::run(const void* in,
                                       size_t ninputs,
                                       void* out,
                                       size_t noutputs)
{
    const auto* x = static_cast<const IN_T*>(in);
    auto* y = static_cast<OUT_T*>(out);
    if constexpr (std::is_same_v<IN_T, int16_t> || std::is_same_v<OUT_T, int16_t>) {
        const auto& stream = d_impl->running->stream();
        const size_t piece = stream.piece_size();
        for (size_t done = 0; done < ninputs; done += piece) {
            const size_t count = std::min(piece, ninputs - done);
            noutputs = stream.outputs_for(count) / impl::samples_per_output;
            d_impl->run(x + done, count, y, noutputs);
            y += noutputs;
        }
    } else {
        d_impl->run(x, ninputs, y, noutputs);
    }
}

template <class IN_T, class OUT_T, class TAP_T>
void fir_base<IN_T, OUT_T, TAP_T>::clear_state()
{
    d_impl->running->clear();
    d_impl->started = false;
}

template <class IN_T, class OUT_T, class TAP_T>
size_t fir_base<IN_T, OUT_T, TAP_T>::response_length() const
{
    return d_impl->rows[0].size();
}

template <class IN_T, class OUT_T, class TAP_T>
void fir_base<IN_T, OUT_T, TAP_T>::rewind(int64_t ninputs)
{
    const auto [up, down, lead] = this->rate();
    const int64_t used = int64_t(this->inputs_so_far() - lead) - ninputs;
    const uint64_t made =
        d_impl->started && used > 0 ? rescale(used, up, down, down - 1) : 0;
    const uint64_t row = made % (up / std::gcd(up, down));
    d_impl->running->clear(row * impl::samples_per_output);
    d_impl->started = false;
    this->resume_at(row * down / up, row);
}

template <class IN_T, class OUT_T, class TAP_T>
polyphase_fir<IN_T, OUT_T, TAP_T>::polyphase_fir(const taps_type& taps,
                                                 filter::rate_change rate,
                                                 fir_method method,
                                                 size_t block_size)
    : fir_base<IN_T, OUT_T, TAP_T>(
          { coefficients("taps", taps) }, rate, method, block_size)
{
}

template <class IN_T, class OUT_T, class TAP_T>
void polyphase_fir<IN_T, OUT_T, TAP_T>::set_taps(const taps_type& taps)
{
    this->set_rows({ coefficients("taps", taps) });
}

template <class IN_T, class OUT_T, class TAP_T>
auto polyphase_fir<IN_T, OUT_T, TAP_T>::taps() const -> taps_type
{
    return std::move(this->rows()[0]);
}

FASTCONV_INSTANTIATE_FIR_TYPES(fir_base);
FASTCONV_INSTANTIATE_FIR_TYPES(polyphase_fir);

} // namespace gr::fastconv::kernel
