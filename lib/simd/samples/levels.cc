// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/samples/levels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/samples/levels.cc"
#include <hwy/foreach_target.h>

#include "simd/fir/lane_sums-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

constexpr tag<float> d;
constexpr size_t width = lanes<float>;

//! Sums N stretches of whole vectors, lane by lane. Returns the peak of each lane.
template <size_t N>
HWY_INLINE vec<float> add_magnitudes(const float* x, size_t length, vec<float> (&sum)[N])
{
    vec<float> peak[2] = { hn::Zero(d), hn::Zero(d) };
    FASTCONV_UNROLL
    for (size_t i = 0; i < N; i++)
        sum[i] = hn::Zero(d);
    for (size_t at = 0; at < length; at += width) {
        FASTCONV_UNROLL
        for (size_t i = 0; i < N; i++) {
            const auto magnitude = hn::Abs(hn::LoadU(d, x + i * length + at));
            sum[i] += magnitude;
            peak[i % 2] = hn::Max(peak[i % 2], magnitude);
        }
    }
    return hn::Max(peak[0], peak[1]);
}

level measure(const float* x, size_t count)
{
    constexpr size_t abreast = 4;
    const size_t length = count / (abreast * width) * width;
    vec<float> sum[abreast];
    auto peak = add_magnitudes(x, length, sum);
    size_t n = abreast * length;
    for (; n + width <= count; n += width) {
        const auto magnitude = hn::Abs(hn::LoadU(d, x + n));
        sum[0] += magnitude;
        peak = hn::Max(peak, magnitude);
    }
    level all{ hn::GetLane(hn::SumOfLanes(d, (sum[0] + sum[1]) + (sum[2] + sum[3]))),
               hn::GetLane(hn::MaxOfLanes(d, peak)) };
    for (; n < count; n++)
        all = all + level{ std::abs(x[n]), std::abs(x[n]) };
    return all;
}

level_range
measure_each(const float* x, size_t length, size_t count, float* sums, float* peaks)
{
    auto total = hn::Zero(d), highest = hn::Zero(d), least = hn::Set(d, INFINITY);
    size_t done = 0;
    for (; length >= width && done + width <= count; done += width) {
        vec<float> sum[width];
        const auto peak =
            hn::MaxOfLanes(d, add_magnitudes(x + done * length, length, sum));
        fold<sizeof(float), width>(sum);
        hn::StoreU(sum[0], d, sums + done);
        hn::StoreU(peak, d, peaks + done);
        total += sum[0];
        highest = hn::Max(highest, peak);
        least = hn::Min(least, sum[0]);
    }
    level_range range{ { hn::GetLane(hn::SumOfLanes(d, total)), hn::GetLane(highest) },
                       hn::GetLane(hn::MinOfLanes(d, least)) };
    for (; done < count; done++) {
        const level one = measure(x + done * length, length);
        sums[done] = one.sum;
        peaks[done] = one.peak;
        range = range + level_range{ one, one.sum };
    }
    return range;
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

level level_of(const float* x, size_t count) { FASTCONV_DISPATCH(measure, x, count); }

level_range
levels_of(const float* x, size_t length, size_t count, float* sums, float* peaks)
{
    FASTCONV_DISPATCH(measure_each, x, length, count, sums, peaks);
}

} // namespace gr::fastconv::simd
#endif
