// SPDX-License-Identifier: GPL-3.0-or-later
// Complex numbers in single precision, as a Ring for transform-inl.h.

#if defined(FASTCONV_COMPLEX_RING_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FASTCONV_COMPLEX_RING_INL_H
#undef FASTCONV_COMPLEX_RING_INL_H
#else
#define FASTCONV_COMPLEX_RING_INL_H
#endif

#include "simd/transform/fft.h"
#include "simd/transform/transform-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {

HWY_INLINE complex_vec operator+(complex_vec a, complex_vec b)
{
    return { a.re + b.re, a.im + b.im };
}
HWY_INLINE complex_vec operator-(complex_vec a, complex_vec b)
{
    return { a.re - b.re, a.im - b.im };
}

HWY_INLINE complex_vec operator*(complex_vec a, complex_vec b)
{
    return { hn::NegMulAdd(a.im, b.im, a.re * b.re),
             hn::MulAdd(a.im, b.re, a.re * b.im) };
}

HWY_INLINE complex_vec times_conjugate(complex_vec a, complex_vec b)
{
    return { hn::MulAdd(a.im, b.im, a.re * b.re),
             hn::NegMulAdd(a.re, b.im, a.im * b.re) };
}

HWY_INLINE complex_vec plus_j(complex_vec a, complex_vec b)
{
    return { a.re - b.im, a.im + b.re };
}
HWY_INLINE complex_vec minus_j(complex_vec a, complex_vec b)
{
    return { a.re + b.im, a.im - b.re };
}

//! a - b from a + b and a, which needs no second product.
HWY_INLINE complex_vec mirror(complex_vec sum, complex_vec a)
{
    const auto two = hn::Set(tag<float>(), 2);
    return { hn::MulSub(two, a.re, sum.re), hn::MulSub(two, a.im, sum.im) };
}

//! -j (a - b)
HWY_INLINE complex_vec difference_over_j(complex_vec a, complex_vec b)
{
    return { a.im - b.im, b.re - a.re };
}

HWY_INLINE complex_vec load_parts(const std::complex<float>* x)
{
    const tag<float> d;
    complex_vec v = { hn::LoadU(d, floats(x)), hn::LoadU(d, floats(x) + lanes<float>) };
    unzip(d, v.re, v.im);
    return v;
}

HWY_INLINE complex_vec load_parts(const float* x)
{
    return { hn::LoadU(tag<float>(), x), hn::Zero(tag<float>()) };
}

HWY_INLINE void store_parts(complex_vec v, std::complex<float>* y)
{
    const tag<float> d;
    zip(d, v.re, v.im);
    hn::StoreU(v.re, d, floats(y));
    hn::StoreU(v.im, d, floats(y) + lanes<float>);
}

//! Lane is float, or double for a pair of floats that only ever move together.
template <class Lane>
struct complex_ring {
    using scalar = Lane;
    using value = complex_vec;
    static constexpr tag<float> d{};
    static constexpr size_t planes = 2;

    //! A pair has one factor, so both parts of that fit one lane.
    static constexpr size_t factor_planes = planes * sizeof(float) / sizeof(Lane);

    static constexpr size_t terms_per_sum = most_spectrum_terms;

    struct powers {
        value r, r2, r3;
    };

    fft_plan plan;

    template <spread Spread>
    HWY_INLINE value power(size_t node, size_t exponent) const
    {
        const Lane* re = reinterpret_cast<const Lane*>(plan.roots) +
                         2 * (exponent - 1) * plan.plane_size + node;
        return { hn::BitCast(d, load_roots<Spread>(re)),
                 hn::BitCast(d, load_roots<Spread>(re + plan.plane_size)) };
    }

    template <spread Spread>
    HWY_INLINE powers roots(size_t node) const
    {
        return { power<Spread>(node, 1), power<Spread>(node, 2), power<Spread>(node, 3) };
    }

    static HWY_INLINE value load(const Lane* from)
    {
        return { hn::Load(d, floats(from)), hn::Load(d, floats(from) + lanes<float>) };
    }

    static HWY_INLINE void store(value v, Lane* to)
    {
        hn::Store(v.re, d, floats(to));
        hn::Store(v.im, d, floats(to) + lanes<float>);
    }

    static HWY_INLINE value load_factor(const Lane* from)
    {
        if constexpr (factor_planes == planes)
            return load(from);
        const auto both = hn::Load(d, floats(from));
        return { hn::DupEven(both), hn::DupOdd(both) };
    }

    static HWY_INLINE void store_factor(value v, Lane* to)
    {
        if constexpr (factor_planes == planes)
            store(v, to);
        else
            hn::Store(hn::OddEven(v.im, v.re), d, floats(to));
    }

    static HWY_INLINE value zero() { return { hn::Zero(d), hn::Zero(d) }; }
    static HWY_INLINE value add(value a, value b) { return a + b; }
    static HWY_INLINE value multiply(value a, value b) { return a * b; }
    static HWY_INLINE value reduce(value a) { return a; }

    static HWY_INLINE value multiply_add(value a, value b, value sum)
    {
        return { hn::NegMulAdd(a.im, b.im, hn::MulAdd(a.re, b.re, sum.re)),
                 hn::MulAdd(a.im, b.re, hn::MulAdd(a.re, b.im, sum.im)) };
    }

    //! x0 + s x1 + s^2 x2 + s^3 x3, for s = r, -r, jr and -jr.
    static HWY_INLINE void split(value (&x)[4], const powers& root)
    {
        const value x1 = x[1] * root.r;
        const value even_sum = multiply_add(x[2], root.r2, x[0]);
        const value odd_sum = multiply_add(x[3], root.r3, x1);
        const value even_difference = mirror(even_sum, x[0]);
        const value odd_difference = mirror(odd_sum, x1);
        x[0] = even_sum + odd_sum;
        x[1] = even_sum - odd_sum;
        x[2] = plus_j(even_difference, odd_difference);
        x[3] = minus_j(even_difference, odd_difference);
    }

    static HWY_INLINE void merge(value (&x)[4], const powers& root)
    {
        const value even_sum = x[0] + x[1], odd_sum = x[0] - x[1];
        const value even_difference = x[2] + x[3], odd_difference = x[2] - x[3];
        x[0] = even_sum + even_difference;
        x[1] = times_conjugate(minus_j(odd_sum, odd_difference), root.r);
        x[2] = times_conjugate(even_sum - even_difference, root.r2);
        x[3] = times_conjugate(plus_j(odd_sum, odd_difference), root.r3);
    }

    //! The upper level alone: x0 + s x1, for s = r^2 and -r^2.
    static HWY_INLINE void split(value (&x)[2], const powers& root)
    {
        const value x1 = x[1] * root.r2;
        x[1] = x[0] - x1;
        x[0] = x[0] + x1;
    }

    static HWY_INLINE void merge(value (&x)[2], const powers& root)
    {
        const value difference = x[0] - x[1];
        x[0] = x[0] + x[1];
        x[1] = times_conjugate(difference, root.r2);
    }

    //! The lower level alone: (x0, x2) is the first child and (x1, x3) the second.
    static HWY_INLINE void split_children(value (&x)[4], const powers& root)
    {
        const value x2 = x[2] * root.r, x3 = x[3] * root.r;
        x[2] = x[0] - x2;
        x[0] = x[0] + x2;
        x[3] = minus_j(x[1], x3);
        x[1] = plus_j(x[1], x3);
    }

    static HWY_INLINE void merge_children(value (&x)[4], const powers& root)
    {
        const value first = x[0] - x[2], second = difference_over_j(x[1], x[3]);
        x[0] = x[0] + x[2];
        x[1] = x[1] + x[3];
        x[2] = times_conjugate(first, root.r);
        x[3] = times_conjugate(second, root.r);
    }
};

} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
