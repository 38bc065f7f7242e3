// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/fft_convolver.h"
#include "fir/float_direct.h"

namespace gr::fastconv::fir {

template <class Sample, class Tap>
using float_signature = signature<Sample, Sample, Tap>;

//! Single precision. The costs are fitted to the benchmark's sweep of block lengths.
template <class S>
class float_arithmetic final : public arithmetic<S>
{
    using sample = typename S::in;

public:
    transform_lengths lengths() const override
    {
        return { 8 * d_lanes / parts<sample>,
                 size_t(1) << 26,
                 d_lanes / simd::fft<sample, typename S::tap>::signals };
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
        const size_t points = length * parts<sample> / 2;
        const double levels = ceil_log2(points);
        const double passes = std::ceil((levels - ceil_log2(d_lanes)) / 2);
        const double shuffled_levels = ceil_log2(d_lanes);
        const double beyond_cache =
            (levels > 11 ? 0.07 : 0) + (levels > 14 ? 0.03 * (levels - 13) : 0);
        return 12 + double(points) *
                        ((0.85 * passes + 0.7 * shuffled_levels) / double(d_lanes) +
                         beyond_cache);
    }

    double product_cost(size_t length, size_t terms) const override
    {
        const size_t points = length * parts<sample> / 2;
        const size_t bytes = 2 * terms * length * sizeof(sample);
        const double memory = bytes <= (32 << 10)    ? 0
                              : bytes <= (512 << 10) ? 0.16
                                                     : 0.22;
        return double(points) * std::max(1.0 / double(d_lanes), memory);
    }

    double direct_cost(const frame_shape& shape, size_t count) const override
    {
        return float_direct<S>::estimate(shape, count);
    }

private:
    const size_t d_lanes = simd::lanes<float>();
};

} // namespace gr::fastconv::fir
