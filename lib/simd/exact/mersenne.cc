// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/exact/mersenne.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/exact/mersenne.cc"
#include <hwy/foreach_target.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

template <class T>
struct mersenne_loops {
    static constexpr tag<T> d{};
    const int bits;

    HWY_INLINE vec<T> modulus() const { return hn::Set(d, (T(1) << bits) - 1); }

    //! Times 2^count, which rotates the bits. This also halves any excess over the
    //! modulus.
    HWY_INLINE vec<T> rotate(vec<T> v, int count) const
    {
        return (hn::ShiftLeftSame(v, count) & modulus()) +
               hn::ShiftRightSame(v, bits - count);
    }

    //! Horner's rule, on several points at once to hide its latency. They lie two apart,
    //! so that all or none of them negate the odd terms, which is to invert their bits.
    template <size_t N>
    HWY_INLINE void sum_points(const T* x, size_t length, size_t k, T* y) const
    {
        const auto negation = length % 2 == 0 && k % 2 == 1 ? modulus() : hn::Zero(d);
        vec<T> sum[N];
        int count[N];
        FASTCONV_UNROLL
        for (size_t i = 0; i < N; i++) {
            sum[i] = hn::Zero(d);
            count[i] = int(k + 2 * i) % bits;
        }
        for (size_t n = length; n-- > 0;) {
            auto term = hn::Load(d, x + n * lanes<T>);
            if (n % 2 == 1)
                term = term ^ negation;
            FASTCONV_UNROLL
            for (size_t i = 0; i < N; i++)
                sum[i] = rotate(sum[i], count[i]) + term;
        }
        FASTCONV_UNROLL
        for (size_t i = 0; i < N; i++)
            hn::Store(rotate(rotate(sum[i], 0), 0), d, y + (k + 2 * i) * lanes<T>);
    }
};

template <class T>
void sum_all(const T* x, size_t length, int bits, T* y)
{
    constexpr size_t abreast = 3;
    const mersenne_loops<T> loops{ bits };
    for (size_t parity = 0; parity < 2; parity++) {
        size_t k = parity;
        for (; k + 2 * (abreast - 1) < length; k += 2 * abreast)
            loops.template sum_points<abreast>(x, length, k, y);
        for (; k < length; k += 2)
            loops.template sum_points<1>(x, length, k, y);
    }
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

template <class T>
void mersenne_sums(const T* x, size_t length, int bits, T* y)
{
    FASTCONV_DISPATCH(sum_all<T>, x, length, bits, y);
}

template decltype(mersenne_sums<uint32_t>) mersenne_sums<uint32_t>;
template decltype(mersenne_sums<uint64_t>) mersenne_sums<uint64_t>;

} // namespace gr::fastconv::simd
#endif
