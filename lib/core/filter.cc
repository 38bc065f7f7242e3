// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/kernel/filter.h>

#include "core/aligned_vector.h"
#include "core/arguments.h"
#include "core/flush_denormals.h"
#include "core/raw_samples.h"
#include "simd/target.h"

#include <algorithm>

namespace gr::fastconv {

size_t item_format::bytes() const
{
    constexpr size_t sample_bytes[] = { 1, 2, 4, 8, 2, 4, 8, 16, 4, 8, 2 };
    return sample_bytes[size_t(type)] * std::max<size_t>(vector_length, 1);
}

namespace kernel {

struct filter::converter {
    aligned_vector<float> piece;
};

filter::filter(item_format input, item_format output, rate_change rate)
    : d_input_format(input), d_output_format(output), d_rate(rate)
{
    simd::active_target(); // A bad FASTCONV_SIMD fails here, and not in a running block.
}

filter::~filter() = default;

void filter::convert_from(sample_type in_type)
{
    if (in_type == d_input_format.type)
        return;
    if (d_input_format.type != sample_type::fc32)
        refuse(
            "in_type is given, but only a filter of complex samples takes another type");
    if (in_type != sample_type::cu8 && in_type != sample_type::sc8 &&
        in_type != sample_type::sc16)
        refuse("in_type is {}, but must be one of fc32, cu8, sc8, sc16",
               name_of(in_type));
    d_input_format.type = in_type;
    d_converter = std::make_unique<converter>();
}

size_t filter::converted_bytes() const
{
    return d_converter ? sizeof(gr_complex) : d_input_format.bytes();
}

filter::rate_change filter::rate() const
{
    const std::lock_guard guard(d_rate_mutex);
    return d_rate;
}

void filter::change_rate(rate_change rate, uint64_t phase)
{
    const std::lock_guard guard(d_rate_mutex);
    d_rate = rate;
    d_rate.lead += phase / rate.interpolation;
    d_fraction = phase % rate.interpolation;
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
        rescale(total - lead, interpolation, decimation, decimation - 1 - d_fraction);
    return complete - std::min(complete, d_noutputs);
}

size_t filter::inputs_within(size_t noutputs) const
{
    const auto [interpolation, decimation, lead] = d_rate;
    return lead + rescale(d_noutputs + noutputs, decimation, interpolation, d_fraction) -
           d_ninputs;
}

int64_t filter::nearest_output(size_t input) const
{
    const auto [interpolation, decimation, lead] = d_rate;
    return int64_t(rescale(d_ninputs + input, interpolation, decimation, decimation / 2) -
                   d_noutputs);
}

size_t filter::outputs_to_end(size_t ninputs) const
{
    // The last input's response ends at (its index) * interpolation + length.
    const auto [interpolation, decimation, lead] = d_rate;
    const uint64_t end = (d_ninputs + ninputs) * interpolation + response_length();
    const uint64_t start = (lead + 1) * interpolation + d_fraction;
    const uint64_t total = end > start ? ceil_div(end - start, decimation) : 0;
    return std::max<size_t>(total - std::min(total, d_noutputs), completed_by(ninputs));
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
    return ceil_div(bytes, converted_bytes());
}

size_t filter::process_items(const void* in, size_t ninputs, void* out, size_t capacity)
{
    if (ninputs == 0)
        return 0;
    const size_t piece = d_converter ? efficient_call_size() : ninputs;
    const auto guard = lock();
    const size_t noutputs = completed_by(ninputs);
    if (noutputs > capacity)
        refuse("out has room for {} items, but {} are needed", capacity, noutputs);

    const flush_denormals mode;
    if (!d_converter) {
        run_and_count(in, ninputs, out, noutputs);
        return noutputs;
    }
    const auto* x = static_cast<const std::byte*>(in);
    auto* y = static_cast<std::byte*>(out);
    for (size_t done = 0; done < ninputs; done += piece) {
        const size_t count = std::min(piece, ninputs - done), made = completed_by(count);
        float* const values = room_for(d_converter->piece, 2 * count);
        widen(d_input_format.type, x + done * d_input_format.bytes(), 2 * count, values);
        run_and_count(values, count, y, made);
        y += made * d_output_format.bytes();
    }
    return noutputs;
}

void filter::run_and_count(const void* in, size_t ninputs, void* out, size_t noutputs)
{
    run(in, ninputs, out, noutputs);
    d_begun = true;
    d_ninputs += ninputs;
    d_noutputs += noutputs;
}

std::vector<std::byte> filter::flush_items()
{
    const auto guard = lock();
    std::vector<std::byte> tail;
    if (const size_t count = d_begun ? outputs_to_end(0) : 0; count > 0) {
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
    const std::vector<std::byte> zeros(ninputs * converted_bytes());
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
