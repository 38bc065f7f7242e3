// SPDX-License-Identifier: GPL-3.0-or-later
// Moving values between lanes: what the inner loops need and Highway 1.0 lacks.

#if defined(FASTCONV_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FASTCONV_LANES_INL_H
#undef FASTCONV_LANES_INL_H
#else
#define FASTCONV_LANES_INL_H
#endif

#include "simd/target.h"

#include <hwy/highway.h>

#include <algorithm>
#include <complex>

#ifndef FASTCONV_UNROLL
// Arrays of vectors stay in registers only if the loops over them are fully unrolled.
#define FASTCONV_UNROLL _Pragma("GCC unroll 32")
// Likewise, only if the lambdas that they are passed to are inlined.
#define FASTCONV_LAMBDA HWY_ATTR __attribute__((always_inline))
#endif

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class T>
using tag = hn::ScalableTag<T>;
template <class T>
using vec = hn::Vec<tag<T>>;
template <class T>
constexpr size_t lanes = hn::MaxLanes(tag<T>());

constexpr size_t registers =
    HWY_TARGET == HWY_AVX3 || HWY_TARGET == FASTCONV_NEON ? 32 : 16;

//! Stops the compiler from loading a vector again for each of its uses.
template <class V>
HWY_INLINE void keep_in_register([[maybe_unused]] V& v)
{
#if HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_AVX2
    asm("" : "+v"(v.raw));
#endif
}

//! p += step. The compiler would keep every multiple of the step, on the stack.
template <class T>
HWY_INLINE void step_on(T*& p, size_t step)
{
    p += step;
    asm("" : "+r"(p));
}

//! A vector of numbers, each widened to a lane of \p d.
template <class D, class In>
HWY_INLINE hn::Vec<D> load_widened(D d, const In* x)
{
    const auto narrow = hn::LoadU(hn::Rebind<In, D>(), x);
    if constexpr (sizeof(In) == sizeof(hn::TFromD<D>))
        return narrow;
    else
        return hn::PromoteTo(d, narrow);
}

//! As zip(), for each 128-bit block by itself.
template <class D>
HWY_INLINE void zip_within_blocks(D d, hn::Vec<D>& a, hn::Vec<D>& b)
{
    const auto lower = hn::InterleaveLower(d, a, b);
    b = hn::InterleaveUpper(d, a, b);
    a = lower;
}

//! The even 128-bit blocks of (a, b) go to a, and the odd ones to b.
template <class D>
HWY_INLINE void unzip_blocks(D d, hn::Vec<D>& a, hn::Vec<D>& b)
{
#if HWY_TARGET == HWY_AVX3
    if constexpr (sizeof(a) == 64) {
        const auto x = hn::BitCast(tag<float>(), a).raw,
                   y = hn::BitCast(tag<float>(), b).raw;
        a = hn::BitCast(d, vec<float>{ _mm512_shuffle_f32x4(x, y, 0x88) });
        b = hn::BitCast(d, vec<float>{ _mm512_shuffle_f32x4(x, y, 0xdd) });
        return;
    }
#endif
    const auto even = hn::ConcatLowerLower(d, b, a);
    b = hn::ConcatUpperUpper(d, b, a);
    a = even;
}

//! (a, b) becomes a0 b0 a1 b1 ..., the first half in a and the second in b.
template <class D>
HWY_INLINE void zip(D d, hn::Vec<D>& a, hn::Vec<D>& b)
{
    using T = hn::TFromD<D>;
    constexpr size_t count = hn::MaxLanes(D());
#if HWY_TARGET == HWY_AVX3
    if constexpr (count * sizeof(T) == 64) {
        const hn::RebindToUnsigned<D> du;
        const auto lane = hn::Iota(du, 0);
        const auto source =
            hn::ShiftLeft < sizeof(T) == 4 ? 4 : 3 > (lane & hn::Set(du, 1));
        const auto first = hn::ShiftRight<1>(lane) + source;
        const auto second = first + hn::Set(du, count / 2);
        const auto x = hn::BitCast(du, a).raw;
        const auto y = hn::BitCast(du, b).raw;
        using bits = hn::Vec<decltype(du)>;
        if constexpr (sizeof(T) == 4) {
            a = hn::BitCast(d, bits{ _mm512_permutex2var_epi32(x, first.raw, y) });
            b = hn::BitCast(d, bits{ _mm512_permutex2var_epi32(x, second.raw, y) });
        } else {
            a = hn::BitCast(d, bits{ _mm512_permutex2var_epi64(x, first.raw, y) });
            b = hn::BitCast(d, bits{ _mm512_permutex2var_epi64(x, second.raw, y) });
        }
        return;
    }
#endif
    zip_within_blocks(d, a, b);
    if constexpr (count * sizeof(T) == 32)
        unzip_blocks(d, a, b);
}

//! Undoes zip(): the even lanes of (a, b) go to a, and the odd lanes to b.
template <class D>
HWY_INLINE void unzip(D d, hn::Vec<D>& a, hn::Vec<D>& b)
{
    const auto even = hn::ConcatEven(d, b, a);
    b = hn::ConcatOdd(d, b, a);
    a = even;
}

//! One lane of a vector of doubles in all lanes. \p lane is known once loops are
//! unrolled.
template <class D>
HWY_INLINE hn::Vec<D> spread_lane(D d, hn::Vec<D> v, size_t lane)
{
    if constexpr (sizeof(v) == 32) { // On Zen 3, two steps take half the time of one.
        const auto half =
            lane < 2 ? hn::ConcatLowerLower(d, v, v) : hn::ConcatUpperUpper(d, v, v);
        return lane % 2 == 0 ? hn::Broadcast<0>(half) : hn::Broadcast<1>(half);
    } else {
        const auto index = hn::Set(hn::RebindToSigned<D>(), int64_t(lane));
        return hn::TableLookupLanes(v, hn::IndicesFromVec(d, index));
    }
}

//! One complex number a lane, with the two parts in vectors of their own.
struct complex_vec {
    vec<float> re, im;

    // Constructors that the compiler writes are not compiled for the target.
    HWY_INLINE complex_vec() {}
    HWY_INLINE complex_vec(vec<float> re, vec<float> im) : re(re), im(im) {}
};

//! Deals the lanes of N rows out in turn. With N lanes a row, this transposes.
template <class D, class V, size_t N>
HWY_INLINE void interleave(D d, V (&rows)[N])
{
    FASTCONV_UNROLL
    for (size_t step = 1; step < N; step *= 2) {
        const size_t distance = N / 2 / step;
        FASTCONV_UNROLL
        for (size_t i = 0; i < N; i++)
            if ((i & distance) == 0)
                zip(d, rows[i], rows[i + distance]);
    }
}

//! Undoes interleave().
template <class D, class V, size_t N>
HWY_INLINE void deinterleave(D d, V (&rows)[N])
{
    FASTCONV_UNROLL
    for (size_t distance = 1; distance < N; distance *= 2) {
        FASTCONV_UNROLL
        for (size_t i = 0; i < N; i++)
            if ((i & distance) == 0)
                unzip(d, rows[i], rows[i + distance]);
    }
}

//! j v, for complex numbers that lie in pairs of lanes.
HWY_INLINE vec<float> times_j(vec<float> v)
{
    const tag<float> d;
    return hn::Xor(hn::Shuffle2301(v), hn::OddEven(hn::Zero(d), hn::SignBit(d)));
}

template <class Sample>
HWY_INLINE const float* floats(const Sample* samples)
{
    return reinterpret_cast<const float*>(samples);
}

template <class Sample>
HWY_INLINE float* floats(Sample* samples)
{
    return reinterpret_cast<float*>(samples);
}

} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
