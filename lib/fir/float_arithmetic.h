// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/shared_table.h"
#include "fir/fft_roots.h"
#include "fir/float_direct.h"

namespace gr::fastconv::fir {

template <class Sample, class Tap>
using float_signature = signature<Sample, Sample, Tap>;

//! The transform's points for a block of samples: two real samples make one point.
template <class Sample>
constexpr size_t fft_points(size_t length)
{
    return length * parts<Sample> / 2;
}

template <class S>
class fft_convolver final : public cyclic_convolver<S>
{
    using sample = typename S::in;
    using loops = simd::fft<sample>;

public:
    explicit fft_convolver(size_t length)
        : d_length(length),
          d_roots(shared_table<fft_roots>(fft_points<sample>(length))),
          d_plan(d_roots->plan(fft_points<sample>(length)))
    {
    }

    size_t spectrum_bytes() const override { return d_length * sizeof(sample); }

    void prepare(const typename S::tap* taps, std::byte* spectrum) const override
    {
        std::vector<sample> scaled(taps, taps + d_length);
        for (sample& value : scaled)
            value *= 1 / float(d_plan.points);
        forward(scaled.data(), spectrum);
    }

    void forward(const sample* x, std::byte* spectrum) const override
    {
        loops::forward(d_plan, x, reinterpret_cast<float*>(spectrum));
    }

    void multiply_sum(const std::byte* const* a,
                      const std::byte* const* b,
                      size_t terms,
                      std::byte* sum) const override
    {
        simd::fft_multiply_sum(d_plan,
                               reinterpret_cast<const float* const*>(a),
                               reinterpret_cast<const float* const*>(b),
                               terms,
                               reinterpret_cast<float*>(sum));
    }

    void inverse(std::byte* spectrum, size_t skip, sample* y) const override
    {
        loops::inverse(d_plan, reinterpret_cast<float*>(spectrum), skip, y);
    }

    void convolve(const sample* x,
                  const std::byte* taps,
                  std::byte* work,
                  size_t skip,
                  sample* y) const override
    {
        loops::convolve(d_plan,
                        x,
                        reinterpret_cast<const float*>(taps),
                        reinterpret_cast<float*>(work),
                        skip,
                        y);
    }

private:
    size_t d_length;
    std::shared_ptr<const fft_roots> d_roots;
    simd::fft_plan d_plan;
};

//! Single precision. The costs are fitted to the benchmark's sweep of block lengths.
template <class S>
class float_arithmetic final : public arithmetic<S>
{
    using sample = typename S::in;

public:
    transform_lengths lengths() const override
    {
        return { 8 * d_lanes / parts<sample>, size_t(1) << 26, d_lanes };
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
        const size_t points = fft_points<sample>(length);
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
        const size_t points = fft_points<sample>(length);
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
