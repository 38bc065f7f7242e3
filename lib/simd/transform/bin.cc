// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/transform/bin.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/transform/bin.cc"
#include <hwy/foreach_target.h>

#include "simd/fir/lane_sums-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

//! N blocks, which share each load of the weights.
template <size_t N>
HWY_INLINE void sum_blocks(const float* x,
                           size_t length,
                           const float* re,
                           const float* im,
                           std::complex<float>* y)
{
    const tag<float> d;
    vec<float> sum[2 * N];
    FASTCONV_UNROLL
    for (size_t i = 0; i < 2 * N; i++)
        sum[i] = hn::Zero(d);
    const auto add = [&](size_t n, vec<float> real, vec<float> imag) FASTCONV_LAMBDA {
        FASTCONV_UNROLL
        for (size_t i = 0; i < N; i++) {
            auto samples = hn::LoadU(d, x + i * length + n);
            keep_in_register(samples);
            sum[2 * i] = hn::MulAdd(real, samples, sum[2 * i]);
            sum[2 * i + 1] = hn::MulAdd(imag, samples, sum[2 * i + 1]);
        }
    };
    size_t n = 0;
    for (; n + lanes<float> <= length; n += lanes<float>)
        add(n, hn::LoadU(d, re + n), hn::LoadU(d, im + n));
    if (n < length) { // The last vector overlaps the one before it.
        const size_t last = length - lanes<float>;
        const auto done = hn::FirstN(d, n - last);
        add(last,
            hn::IfThenZeroElse(done, hn::LoadU(d, re + last)),
            hn::IfThenZeroElse(done, hn::LoadU(d, im + last)));
    }
    store_lane_sums(sum, floats(y));
}

void sum_all(const float* x,
             size_t length,
             size_t count,
             const float* re,
             const float* im,
             std::complex<float>* y)
{
    constexpr size_t abreast = 4;
    size_t m = 0;
    if (length >= lanes<float>) {
        for (; m + abreast <= count; m += abreast)
            sum_blocks<abreast>(x + m * length, length, re, im, y + m);
        for (; m < count; m++)
            sum_blocks<1>(x + m * length, length, re, im, y + m);
    }
    for (; m < count; m++) {
        std::complex<float> sum;
        for (size_t n = 0; n < length; n++)
            sum += std::complex(re[n], im[n]) * x[m * length + n];
        y[m] = sum;
    }
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

void bin_sums(const float* x,
              size_t length,
              size_t count,
              const float* re,
              const float* im,
              std::complex<float>* y)
{
    FASTCONV_DISPATCH(sum_all, x, length, count, re, im, y);
}

} // namespace gr::fastconv::simd
#endif
