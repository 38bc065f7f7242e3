// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/kernel/filter.h>

#include "core/arguments.h"
#include "core/flush_denormals.h"
#include "simd/target.h"

#include <algorithm>

namespace gr::fastconv {

size_t item_format::bytes() const
{
    constexpr size_t sample_bytes[] = { 1, 2, 4, 8, 2, 4, 8, 16, 4, 8 };
    return sample_bytes[size_t(type)] * std::max<size_t>(vector_length, 1);
}

namespace kernel {

filter::filter(item_format input, item_format output, rate_change rate)
    : d_input_format(input), d_output_format(output), d_rate(rate)
{
    simd::active_target(); // A bad FASTCONV_SIMD fails here, and not in a running block.
}

filter::~filter() = default;

filter::rate_change filter::rate() const
{
    const std::lock_guard guard(d_rate_mutex);
    return d_rate;
}

void filter::change_rate(rate_change rate)
{
    const std::lock_guard guard(d_rate_mutex);
    d_rate = rate;
    d_ninputs = d_noutputs = 0;
}

void filter::resume_at(uint64_t ninputs, uint64_t noutputs)
{
    d_ninputs = ninputs;
    d_noutputs = noutputs;
}

size_t filter::completed_by(size_t ninputs) const
{
    const auto [interpolation, decimation, lead] = d_rate;
    const uint64_t total = d_ninputs + ninputs;
    if (total <= lead)
        return 0;
    const uint64_t complete =
        rescale(total - lead, interpolation, decimation, decimation - 1);
    return complete - std::min(complete, d_noutputs);
}

size_t filter::inputs_within(size_t noutputs) const
{
    const auto [interpolation, decimation, lead] = d_rate;
    return lead + rescale(d_noutputs + noutputs, decimation, interpolation) - d_ninputs;
}

int64_t filter::nearest_output(size_t input) const
{
    const auto [interpolation, decimation, lead] = d_rate;
    return int64_t(rescale(d_ninputs + input, interpolation, decimation, decimation / 2) -
                   d_noutputs);
}

size_t filter::tail_outputs() const
{
    // The last input's response ends at (ninputs - 1) * interpolation + length.
    const auto [interpolation, decimation, lead] = d_rate;
    const uint64_t end = d_ninputs * interpolation + response_length();
    const uint64_t start = (lead + 1) * interpolation;
    const uint64_t total = end > start ? ceil_div(end - start, decimation) : 0;
    return total - std::min(total, d_noutputs);
}

size_t filter::outputs_for(size_t ninputs) const
{
    const auto guard = lock();
    return completed_by(ninputs);
}

size_t filter::inputs_for(size_t noutputs) const
{
    const auto guard = lock();
    return inputs_within(noutputs);
}

int64_t filter::output_at(size_t input) const
{
    const auto guard = lock();
    return nearest_output(input);
}

size_t filter::efficient_call_size() const
{
    // Enough for the scheduler's work on a call to be small beside the filter's.
    constexpr size_t bytes = 256 << 10;
    return ceil_div(bytes, d_input_format.bytes());
}

size_t filter::process_items(const void* in, size_t ninputs, void* out, size_t capacity)
{
    if (ninputs == 0)
        return 0;
    const auto guard = lock();
    const size_t noutputs = completed_by(ninputs);
    if (noutputs > capacity)
        refuse("out has room for {} items, but {} are needed", capacity, noutputs);

    const flush_denormals mode;
    run(in, ninputs, out, noutputs);
    d_begun = true;
    d_ninputs += ninputs;
    d_noutputs += noutputs;
    return noutputs;
}

std::vector<std::byte> filter::flush_items()
{
    const auto guard = lock();
    std::vector<std::byte> tail;
    if (const size_t count = d_begun ? tail_outputs() : 0; count > 0) {
        const size_t silence = inputs_within(count - 1) + 1;
        const size_t computed = completed_by(silence);
        tail.resize(computed * d_output_format.bytes());
        const flush_denormals mode;
        run_silence(silence, tail.data(), computed);
        tail.resize(count * d_output_format.bytes());
    }
    restart();
    return tail;
}

void filter::run_silence(size_t ninputs, void* out, size_t noutputs)
{
    const std::vector<std::byte> zeros(ninputs * d_input_format.bytes());
    run(zeros.data(), ninputs, out, noutputs);
}

void filter::reset()
{
    const auto guard = lock();
    restart();
    clear_counters();
}

void filter::restart()
{
    clear_state();
    d_begun = false;
    d_ninputs = d_noutputs = 0;
}

} // namespace kernel
} // namespace gr::fastconv
