// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/arguments.h"
#include "core/flush_denormals.h"
#include "core/log.h"
#include "integer/exact_filter.h"

namespace gr::fastconv::kernel {

struct integer_fir::impl {
    fixed_point format;
    sample_type out_type;
    std::unique_ptr<algorithm> how;

    std::mutex setter_mutex; // one setter at a time; held while it prepares
    integer_taps taps;
    std::unique_ptr<integer::exact_filter> running;
    integer::counters counted;

    std::unique_ptr<integer::exact_filter> prepare(const integer_taps& next) const
    {
        const flush_denormals mode; // The transforms count on rounding to nearest.
        return integer::exact_filter::make(next, format, out_type, *how);
    }
};

integer_fir::integer_fir(const integer_taps& taps,
                         const fixed_point& format,
                         std::unique_ptr<algorithm> how)
    : filter({ format.in_type, how->vector_length },
             { integer::output_type(format, !taps.imag.empty()), how->vector_length },
             {}),
      d_impl(std::make_unique<impl>())
{
    // Each phase of an interpolator is a filter of its own.
    constexpr int most_interpolation = 4096;
    change_rate({ in_range("interpolation", format.interpolation, 1, most_interpolation),
                  rate_factor("decimation", format.decimation) },
                in_range("phase",
                         format.phase,
                         0,
                         int64_t(rate_factor("decimation", format.decimation)) - 1));
    d_impl->format = format;
    d_impl->out_type = output_format().type;
    d_impl->how = std::move(how);
    d_impl->running = d_impl->prepare(taps);
    d_impl->taps = taps;
}

integer_fir::~integer_fir() = default;

void integer_fir::set_taps(const integer_taps& taps)
{
    const std::lock_guard one_setter(d_impl->setter_mutex);
    if (taps == d_impl->taps)
        return;
    auto next = d_impl->prepare(taps);
    integer_taps next_taps = taps;

    const auto guard = lock();
    next->continue_from(*d_impl->running);
    d_impl->running.swap(next);
    std::swap(d_impl->taps, next_taps);
}

integer_taps integer_fir::taps() const
{
    const std::lock_guard no_setter(d_impl->setter_mutex);
    return d_impl->taps;
}

uint64_t integer_fir::overflows() const
{
    const auto guard = lock();
    return d_impl->counted.overflows.total;
}

uint64_t integer_fir::clipped() const
{
    const auto guard = lock();
    return d_impl->counted.clipped;
}

const integer_fir::algorithm& integer_fir::how() const { return *d_impl->how; }

integer_method integer_fir::method() const
{
    const auto guard = lock();
    return d_impl->running->about().method;
}

uint128 integer_fir::modulus() const
{
    const auto guard = lock();
    return d_impl->running->about().modulus;
}

size_t integer_fir::transform_length() const
{
    const auto guard = lock();
    return d_impl->running->about().transform_length;
}

size_t integer_fir::efficient_call_size() const
{
    const auto guard = lock();
    const size_t piece = d_impl->running->about().piece_size;
    return std::max(filter::efficient_call_size(), how().vector_length > 0 ? 1 : piece);
}

void integer_fir::run(const void* in, size_t ninputs, void* out, size_t /*noutputs*/)
{
    const bool had_clipped = d_impl->counted.clipped > 0;
    d_impl->running->run(
        in, ninputs * std::max<size_t>(how().vector_length, 1), out, d_impl->counted);
    if (!had_clipped && d_impl->counted.clipped > 0)
        warn(fmt::format("a sample did not fit input_bits={} and was clamped; clipped() "
                         "counts such samples",
                         how().input_bits));
}

void integer_fir::run_silence(size_t ninputs, void* out, size_t noutputs)
{
    run(nullptr, ninputs, out, noutputs);
}

void integer_fir::clear_state() { d_impl->running->clear(); }

void integer_fir::clear_counters() { d_impl->counted = {}; }

size_t integer_fir::response_length() const
{
    return how().vector_length > 0 ? 0 : d_impl->taps.real.size();
}

} // namespace gr::fastconv::kernel
