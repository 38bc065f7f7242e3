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

/*!
 * Halves the vectors, and the partial sums of each sample, until one is left. Samples
 * gather in groups of Bytes: first within 128-bit blocks, where shuffles are cheap.
 */
template <size_t Bytes, size_t Count, size_t N>
HWY_INLINE void fold(vec<float> (&total)[N])
{
    if constexpr (Bytes < sizeof(total[0])) {
        const tag<float> d;
        const tag<std::conditional_t<Bytes == 4, float, double>> groups;
        FASTCONV_UNROLL
        for (size_t i = 0; 2 * i < Count; i++) {
            auto a = hn::BitCast(groups, total[2 * i]);
            auto b = hn::BitCast(groups, total[std::min(2 * i + 1, Count - 1)]);
            if constexpr (Bytes < 16)
                zip_within_blocks(groups, a, b);
            else
                unzip_blocks(groups, a, b);
            total[i] = hn::BitCast(d, a) + hn::BitCast(d, b);
        }
        fold<2 * Bytes, (Count + 1) / 2>(total);
    }
}

//! Sums the lanes of each of N vectors, sharing the shuffles between them.
template <size_t N, class Sample>
HWY_INLINE void store_lane_sums(vec<float> (&total)[N], Sample* y, size_t y_step = 1)
{
    const tag<float> d;
    constexpr size_t width = lanes<float>, samples = width / parts<Sample>;
    fold<sizeof(Sample), N>(total);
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
