// SPDX-License-Identifier: GPL-3.0-or-later
// The end of a dot product: from a vector of partial sums to one sample.

#if defined(FASTCONV_LANE_SUMS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FASTCONV_LANE_SUMS_INL_H
#undef FASTCONV_LANE_SUMS_INL_H
#else
#define FASTCONV_LANE_SUMS_INL_H
#endif

#include "simd/lanes-inl.h"
#include "simd/parts.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {

//! Rounding error grows with the length of a running sum, so long sums go in runs.
constexpr size_t terms_per_run = 256;

//! The sums of neighbouring samples of a, then those of b.
template <class Sample>
HWY_INLINE vec<float> fold(vec<float> a, vec<float> b)
{
    const tag<float> d;
    const tag<std::conditional_t<is_complex<Sample>, double, float>> whole;
    auto even = hn::BitCast(whole, a), odd = hn::BitCast(whole, b);
    unzip(whole, even, odd);
    return hn::BitCast(d, even) + hn::BitCast(d, odd);
}

//! Sums the lanes of each of N vectors, sharing the shuffles between them.
template <size_t N, class Sample>
HWY_INLINE void store_lane_sums(vec<float> (&total)[N], Sample* y, size_t y_step = 1)
{
    const tag<float> d;
    constexpr size_t width = lanes<float>, samples = width / parts<Sample>;
    FASTCONV_UNROLL
    for (size_t folded = 2; folded <= samples; folded *= 2) {
        FASTCONV_UNROLL
        for (size_t i = 0; i * folded < N; i++)
            total[i] = fold<Sample>(total[2 * i], total[folded < 2 * N ? 2 * i + 1 : 0]);
    }
    if (N % samples == 0 && y_step == 1) {
        FASTCONV_UNROLL
        for (size_t i = 0; i * samples < N; i++)
            hn::StoreU(total[i], d, floats(y) + i * width);
        return;
    }
    HWY_ALIGN float results[(N + samples - 1) / samples * width];
    FASTCONV_UNROLL
    for (size_t i = 0; i * samples < N; i++)
        hn::Store(total[i], d, results + i * width);
    FASTCONV_UNROLL
    for (size_t i = 0; i < N; i++)
        hwy::CopyBytes<sizeof(Sample)>(results + i * parts<Sample>,
                                       floats(y + i * y_step));
}

} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
