// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/kernel/cic_filter.h>

#include "cic/cascade.h"
#include "core/arguments.h"
#include "fir/history.h"
#include "integer/output_stage.h"

namespace gr::fastconv::kernel {
namespace {

constexpr size_t most_sum_bits = 128;

cic::shape checked_shape(int stages, int decimation, int interpolation, int delay)
{
    const cic::shape size{ in_range("stages", stages, 1, most_sum_bits),
                           rate_factor("decimation", decimation),
                           rate_factor("interpolation", interpolation),
                           in_range("delay", delay, 1, max_taps) };
    if (decimation > 1 && interpolation > 1)
        refuse("decimation is {} and interpolation {}, but one of them must be 1",
               decimation,
               interpolation);
    if (size.length() > max_taps)
        refuse("stages is {}, the rate {} and delay {}, which makes {} taps, but there "
               "may be at most {}",
               stages,
               size.rate(),
               delay,
               size.length(),
               max_taps);
    return size;
}

//! The sum of the taps that meet samples, (R M)^N / I. Refuses one that makes sums too
//! wide.
uint128 gain_of(const cic::shape& size, size_t sample_bits)
{
    const uint128 most = uint128(1) << (most_sum_bits - sample_bits);
    const size_t boxcar = size.rate() * size.delay;
    uint128 gain = boxcar / size.interpolation;
    for (size_t stage = 1; stage < size.stages; stage++, gain *= boxcar)
        if (gain > most / boxcar)
            refuse("stages is {}, which at a rate of {} gives sums of {} bits, but they "
                   "may have at most {}",
                   size.stages,
                   size.rate(),
                   sample_bits +
                       size_t(std::ceil(double(size.stages) * std::log2(boxcar) -
                                        std::log2(size.interpolation))),
                   most_sum_bits);
    return gain;
}

//! One rate at work.
struct running_cic {
    const cic::shape size;
    const fixed_point format;
    const size_t item_bytes = item_format{ format.in_type }.bytes();
    const integer::range samples =
        integer::range::of_bits(integer::format_of(format.in_type).bits);
    const uint128 gain = gain_of(size, samples.bits());
    const integer::output_stage output{ { samples.low * int128(gain),
                                          samples.high* int128(gain) },
                                        format,
                                        integer::output_type(format, false),
                                        most_sum_bits - 1 };
    const std::unique_ptr<cic::cascade> cascade =
        cic::cascade::make(size, format.in_type, output.is_wide());

    const size_t plane_bytes =
        (cascade->piece_size() * size.interpolation / size.decimation + 1) *
        sizeof(int128);
    aligned_vector<std::byte> sums = aligned_vector<std::byte>(2 * plane_bytes);

    //! The inputs that the taps reach. They are kept only for a change of rate.
    const size_t memory = (size.length() - 1) / size.interpolation;
    fir::history<std::byte> past{ { memory * item_bytes, 0 } };

    running_cic(const cic::shape& size, const fixed_point& format)
        : size(size), format(format)
    {
        in_range("phase", format.phase, 0, int64_t(size.decimation) - 1);
        cascade->clear(format.phase);
    }

    //! Returns the overflows. The outputs are dropped if \p y is null.
    size_t filter(const std::byte* x, size_t count, std::byte* y)
    {
        size_t overflows = 0;
        for (size_t done = 0, piece = cascade->piece_size(); done < count;
             done += piece) {
            const size_t made = cascade->run(x + done * item_bytes,
                                             std::min(piece, count - done),
                                             sums.data(),
                                             &sums[plane_bytes]);
            if (y != nullptr)
                overflows += output.write(sums.data(), &sums[plane_bytes], made, y);
        }
        return overflows;
    }

    //! The state follows from the inputs, so they are filtered again. The next output
    //! comes after \p phase inputs and one more.
    void continue_from(const running_cic& former, size_t phase)
    {
        const size_t count = std::min(memory, former.memory);
        past.continue_from(former.past, count * item_bytes);
        cascade->clear((count + phase) % size.decimation);
        if (count > 0)
            filter(past.window(past.end() - int64_t(count * item_bytes), past.end()),
                   count,
                   nullptr);
    }
};

} // namespace

struct cic_filter::impl {
    std::mutex setter_mutex; // one setter at a time; held while it prepares
    std::unique_ptr<running_cic> running;
    integer::overflow_count overflows;
};

cic_filter::cic_filter(
    int stages, int decimation, int interpolation, int delay, const fixed_point& format)
    : filter({ format.in_type }, { integer::output_type(format, false) }, {}),
      d_impl(std::make_unique<impl>())
{
    if (format.decimation != 1 || format.interpolation != 1)
        refuse("the format has a change of rate, but that must be given as arguments of "
               "the CIC filter");
    d_impl->running = std::make_unique<running_cic>(
        checked_shape(stages, decimation, interpolation, delay), format);
    change_rate({ uint64_t(interpolation), uint64_t(decimation) }, format.phase);
}

cic_filter::~cic_filter() = default;

void cic_filter::set_decimation(int decimation, std::optional<int> shift)
{
    const std::lock_guard one_setter(d_impl->setter_mutex);
    set_rates(decimation, interpolation(), shift);
}

void cic_filter::set_interpolation(int interpolation, std::optional<int> shift)
{
    const std::lock_guard one_setter(d_impl->setter_mutex);
    set_rates(decimation(), interpolation, shift);
}

void cic_filter::set_rates(int decimation, int interpolation, std::optional<int> shift)
{
    const running_cic& former = *d_impl->running;
    const cic::shape size = checked_shape(
        int(former.size.stages), decimation, interpolation, int(former.size.delay));
    fixed_point format = former.format;
    format.shift = shift.value_or(format.shift);
    const bool keeps_rate =
        decimation == this->decimation() && interpolation == this->interpolation();
    if (keeps_rate && format.shift == former.format.shift)
        return;
    auto next = std::make_unique<running_cic>(size, format);

    const auto guard = lock();
    const size_t elapsed = keeps_rate ? inputs_so_far() % size.decimation : 0;
    next->continue_from(former, format.phase + size.decimation - elapsed);
    d_impl->running.swap(next);
    if (!keeps_rate)
        change_rate({ size.interpolation, size.decimation }, format.phase);
}

int cic_filter::gain_bits() const
{
    const auto guard = lock();
    return int(integer::range{ -int128(d_impl->running->gain), 0 }.bits()) - 1;
}

uint64_t cic_filter::overflows() const
{
    const auto guard = lock();
    return d_impl->overflows.total;
}

void cic_filter::run(const void* in, size_t ninputs, void* out, size_t /*noutputs*/)
{
    running_cic& running = *d_impl->running;
    const auto* const x = static_cast<const std::byte*>(in);
    d_impl->overflows.add(running.filter(x, ninputs, static_cast<std::byte*>(out)),
                          running.output.quantiser());
    running.past.begin_call(x, ninputs * running.item_bytes);
    running.past.end_call();
}

void cic_filter::clear_state()
{
    running_cic& running = *d_impl->running;
    running.cascade->clear(running.format.phase);
    running.past.clear(0);
}

void cic_filter::clear_counters() { d_impl->overflows = {}; }

size_t cic_filter::response_length() const { return d_impl->running->size.length(); }

} // namespace gr::fastconv::kernel
