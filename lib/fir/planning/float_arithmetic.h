// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/accuracy/input_levels.h"
#include "fir/engines/fft_convolver.h"
#include "fir/engines/float_direct.h"

namespace gr::fastconv::fir {

template <class Sample, class Tap>
using float_signature = signature<Sample, Sample, Tap>;

//! Single precision. Costs count vector operations and the bytes that miss each cache, so
//! they follow the processor, and yet nothing is timed.
template <class S>
class float_arithmetic final : public arithmetic<S>
{
    using sample = typename S::in;
    using tap = typename S::tap;
    static constexpr size_t signals = simd::fft<sample, tap>::signals;

public:
    transform_lengths lengths() const override
    {
        return { 8 * d_lanes / parts<sample>, size_t(1) << 26, d_lanes / signals };
    }

    std::unique_ptr<cyclic_convolver<S>> make_convolver(size_t length) const override
    {
        return std::make_unique<fft_convolver<S>>(length);
    }

    engine_ptr<S> make_direct(const periodic_taps<typename S::tap>& h) const override
    {
        return std::make_unique<float_direct<S>>(h);
    }

    double transform_cost(size_t length) const override
    {
        const size_t bytes = length * sizeof(sample), values = values_in(length);
        const simd::cost_table& each = simd::costs();
        const double each_value = each.fft_value + each.fft_level * ceil_log2(values) +
                                  each.fft_lane_level * ceil_log2(d_lanes / signals);
        // Each pass above the subtrees that fit a cache goes through the next one.
        const auto passes_beyond = [&](int level) {
            return std::max(0.0,
                            std::log2(3.0 * double(bytes) /
                                      double(simd::cache_bytes(level)))) /
                   2;
        };
        return each.fft_start + double(values) * each_value +
               double(bytes) * (each.fft_byte_beyond_l1 * passes_beyond(1) +
                                each.fft_byte_beyond_l2 * passes_beyond(2));
    }

    double product_cost(size_t length, size_t terms) const override
    {
        return std::max(double(values_in(length)) * simd::costs().spectrum_value,
                        loading_cost(length, terms));
    }

    size_t blocks_ahead(size_t terms) const override
    {
        return terms <= simd::most_spectrum_terms ? simd::blocks_ahead : 1;
    }

    double product_ahead_cost(size_t length, size_t terms) const override
    {
        return double(values_in(length)) * simd::costs().spectrum_value_ahead +
               loading_cost(length, terms) / double(blocks_ahead(terms));
    }

    double direct_cost(const frame_shape& shape, size_t count) const override
    {
        return float_direct<S>::estimate(shape, count);
    }

    double watch_cost(const frame_shape& shape, size_t count) const override
    {
        return input_levels::cost(
            shape.length, parts<sample>, count * shape.inputs / shape.outputs());
    }

private:
    //! A value is a vector of real parts and one of imaginary parts.
    size_t values_in(size_t length) const
    {
        return length * sizeof(sample) / (2 * sizeof(float) * d_lanes);
    }

    //! Of both factors of a product, when \p terms of those compete for the cache.
    static double loading_cost(size_t length, size_t terms)
    {
        const size_t bytes = length * (sizeof(sample) + sizeof(tap));
        const simd::cost_table& each = simd::costs();
        return double(bytes) *
               (terms * bytes <= simd::cache_bytes(1)       ? each.spectrum_byte_l1
                : terms * bytes <= simd::cache_bytes(2) / 2 ? each.spectrum_byte_l2
                                                            : each.spectrum_byte_l3);
    }

    const size_t d_lanes = simd::lanes<float>();
};

} // namespace gr::fastconv::fir
