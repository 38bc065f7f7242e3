// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/shared_table.h"
#include "fir/engines/arithmetic.h"
#include "fir/engines/fft_roots.h"

namespace gr::fastconv::fir {

//! Convolution by the fast Fourier transform, in single precision.
template <class S>
class fft_convolver final : public cyclic_convolver<S>
{
    using sample = typename S::in;
    using loops = simd::fft<sample, typename S::tap>;

public:
    explicit fft_convolver(size_t length)
        : d_length(length),
          d_roots(shared_table<fft_roots, loops::signals>(loops::points(length))),
          d_plan(d_roots->plan(loops::points(length)))
    {
    }

    size_t spectrum_bytes() const override { return d_length * sizeof(sample); }
    size_t taps_bytes() const override { return d_length * sizeof(typename S::tap); }

    void prepare(const typename S::tap* taps, std::byte* factors) const override
    {
        const auto signal = uncleared<sample>(d_length),
                   spectrum = uncleared<sample>(d_length);
        for (size_t k = 0; k < d_length; k++) {
            if constexpr (loops::signals == 2)
                signal[k] = { taps[k], taps[k] };
            else
                signal[k] = taps[k];
        }
        auto* const values = reinterpret_cast<float*>(spectrum.get());
        loops::forward(d_plan, signal.get(), values);
        loops::to_factors(d_plan, values, reinterpret_cast<float*>(factors));
    }

    void forward(const sample* x, std::byte* spectrum) const override
    {
        loops::forward(d_plan, x, reinterpret_cast<float*>(spectrum));
    }

    void multiply_sum(const std::byte* const* a,
                      const std::byte* const* b,
                      size_t terms,
                      const std::byte* addend,
                      std::byte* sum) const override
    {
        loops::multiply_sum(d_plan,
                            reinterpret_cast<const float* const*>(a),
                            reinterpret_cast<const float* const*>(b),
                            terms,
                            reinterpret_cast<const float*>(addend),
                            reinterpret_cast<float*>(sum));
    }

    void multiply_ahead(const std::byte* const* a,
                        const std::byte* const* b,
                        size_t terms,
                        size_t step,
                        const std::vector<std::byte*>& sums) const override
    {
        loops::multiply_ahead(d_plan,
                              reinterpret_cast<const float* const*>(a),
                              reinterpret_cast<const float* const*>(b),
                              terms,
                              step,
                              reinterpret_cast<float* const*>(sums.data()));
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

} // namespace gr::fastconv::fir
