// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/integer/integer_direct.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/integer/integer_direct.cc"
#include <hwy/foreach_target.h>

#include "simd/integer/wide_sums-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

//! In each lane of twice the width, a running sum of the products of two neighbours.
template <class In>
struct pair_sum {
    using lane = hwy::MakeWide<In>;

    vec<lane> first, second;

    HWY_INLINE pair_sum() : first(hn::Zero(tag<lane>())), second(first) {}

    HWY_INLINE void add(vec<In> x, vec<In> taps)
    {
        if constexpr (sizeof(In) == 2) {
            first = hn::ReorderWidenMulAccumulate(tag<lane>(), x, taps, first, second);
        } else {
            first += product_of_even(x, taps);
            first += product_of_even(hn::Shuffle2301(x), hn::Shuffle2301(taps));
        }
    }

    HWY_INLINE vec<lane> total() const
    {
        if constexpr (sizeof(In) == 2)
            return hn::RearrangeToOddPlusEven(first, second);
        else
            return first;
    }

    static HWY_INLINE vec<lane> product_of_even(vec<In> a, vec<In> b)
    {
        return hn::MulEven(a, b);
    }
};

/*!
 * Consecutive outputs in the lanes. A pair of taps against the samples as they lie gives
 * the even outputs, and against the samples one further on the odd ones.
 */
template <size_t Vectors, class In>
HWY_INLINE void slide(const In* x, const In* taps, size_t ntaps, weight w, int64_t* y)
{
    using lane = hwy::MakeWide<In>;
    const tag<In> d;
    pair_sum<In> sums[2 * Vectors];
    for (size_t k = 0; k < ntaps; k += 2) {
        lane bits = 0;
        hwy::CopyBytes<sizeof(bits)>(taps + k, &bits);
        const auto pair = hn::BitCast(d, hn::Set(tag<lane>(), bits));
        FASTCONV_UNROLL
        for (size_t i = 0; i < 2 * Vectors; i++)
            sums[i].add(hn::LoadU(d, x + k + i / 2 * lanes<In> + i % 2), pair);
    }
    FASTCONV_UNROLL
    for (size_t i = 0; i < Vectors; i++) {
        auto even = sums[2 * i].total(), odd = sums[2 * i + 1].total();
        zip(tag<lane>(), even, odd);
        deposit(even, w, y + i * lanes<In>);
        deposit(odd, w, y + i * lanes<In> + lanes<lane>);
    }
}

//! Consecutive taps in the lanes.
template <size_t Outputs, class In>
HWY_INLINE void
dot(const In* x, size_t x_step, const In* taps, size_t ntaps, weight w, int64_t* y)
{
    const tag<In> d;
    pair_sum<In> sums[Outputs];
    for (size_t k = 0; k < ntaps; k += lanes<In>) {
        FASTCONV_UNROLL
        for (size_t i = 0; i < Outputs; i++)
            sums[i].add(hn::LoadU(d, x + i * x_step + k), hn::Load(d, taps + k));
    }
    FASTCONV_UNROLL
    for (size_t i = 0; i < Outputs; i++) {
        const int64_t part =
            hn::GetLane(hn::SumOfLanes(tag<hwy::MakeWide<In>>(), sums[i].total()));
        y[i] = (w.begins ? w.start : y[i]) + int64_t(uint64_t(part) << w.shift);
    }
}

template <class In>
void convolve(const In* x,
              size_t x_step,
              const In* taps,
              size_t ntaps,
              size_t padding,
              size_t count,
              weight w,
              int64_t* y)
{
    size_t n = 0;
    if (x_step == 1) {
        const size_t skip = padding / 2 * 2;
        for (; n + 4 * lanes<In> <= count; n += 4 * lanes<In>)
            slide<4>(x + skip + n, taps + skip, ntaps - skip, w, y + n);
        for (; n + lanes<In> <= count; n += lanes<In>)
            slide<1>(x + skip + n, taps + skip, ntaps - skip, w, y + n);
    }
    for (; n + 4 <= count; n += 4)
        dot<4>(x + n * x_step, x_step, taps, ntaps, w, y + n);
    for (; n < count; n++)
        dot<1>(x + n * x_step, x_step, taps, ntaps, w, y + n);
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

template <class In>
void integer_direct<In>::run(const In* x,
                             size_t x_step,
                             const In* taps,
                             size_t ntaps,
                             size_t padding,
                             size_t count,
                             weight w,
                             int64_t* y)
{
    FASTCONV_DISPATCH(convolve<In>, x, x_step, taps, ntaps, padding, count, w, y);
}

template struct integer_direct<int16_t>;
template struct integer_direct<int32_t>;

} // namespace gr::fastconv::simd
#endif
