// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/transform/fft.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/transform/fft.cc"
#include <hwy/foreach_target.h>

#include "simd/transform/transform-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

constexpr tag<float> d;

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
    const auto two = hn::Set(d, 2);
    return { hn::MulSub(two, a.re, sum.re), hn::MulSub(two, a.im, sum.im) };
}

//! -j (a - b)
HWY_INLINE complex_vec difference_over_j(complex_vec a, complex_vec b)
{
    return { a.im - b.im, b.re - a.re };
}

struct complex_ring {
    using scalar = float;
    using value = complex_vec;
    static constexpr size_t planes = 2;

    //! Rounding error grows with the length of a running sum.
    static constexpr size_t terms_per_sum = 128;

    struct powers {
        value r, r2, r3;
    };

    fft_plan plan;

    template <spread Spread>
    HWY_INLINE value power(size_t node, size_t exponent) const
    {
        const float* re = plan.roots + 2 * (exponent - 1) * plan.plane_size + node;
        return { load_roots<Spread>(re), load_roots<Spread>(re + plan.plane_size) };
    }

    template <spread Spread>
    HWY_INLINE powers roots(size_t node) const
    {
        return { power<Spread>(node, 1), power<Spread>(node, 2), power<Spread>(node, 3) };
    }

    static HWY_INLINE value load(const float* from)
    {
        return { hn::Load(d, from), hn::Load(d, from + lanes<float>) };
    }

    static HWY_INLINE void store(value v, float* to)
    {
        hn::Store(v.re, d, to);
        hn::Store(v.im, d, to + lanes<float>);
    }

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

template <class Sample>
struct source {
    const Sample* x;
    size_t points;

    HWY_INLINE complex_vec operator()(size_t at) const
    {
        if constexpr (std::is_same_v<Sample, float>) {
            return { hn::LoadU(d, x + at), hn::LoadU(d, x + points + at) };
        } else {
            const float* pairs = floats(x + at);
            complex_vec v = { hn::LoadU(d, pairs), hn::LoadU(d, pairs + lanes<float>) };
            unzip(d, v.re, v.im);
            return v;
        }
    }
};

template <class Sample>
struct sink {
    Sample* y;
    size_t points;
    size_t skip;

    HWY_INLINE void operator()(size_t at, complex_vec v) const
    {
        if constexpr (std::is_same_v<Sample, float>) {
            if (at >= skip)
                hn::StoreU(v.re, d, y + (at - skip));
            if (points + at >= skip)
                hn::StoreU(v.im, d, y + (points + at - skip));
        } else if (at >= skip) {
            float* pairs = floats(y + (at - skip));
            zip(d, v.re, v.im);
            hn::StoreU(v.re, d, pairs);
            hn::StoreU(v.im, d, pairs + lanes<float>);
        }
    }
};

transform<complex_ring> transform_for(const fft_plan& plan)
{
    return { complex_ring{ plan }, plan.points };
}

template <class Sample>
void forward(const fft_plan& plan, const Sample* x, float* spectrum)
{
    transform_for(plan).forward(source<Sample>{ x, plan.points }, spectrum);
}

template <class Sample>
void inverse(const fft_plan& plan, float* spectrum, size_t skip, Sample* y)
{
    transform_for(plan).inverse(spectrum, sink<Sample>{ y, plan.points, skip });
}

template <class Sample>
void convolve(const fft_plan& plan,
              const Sample* x,
              const float* taps,
              float* work,
              size_t skip,
              Sample* y)
{
    transform_for(plan).convolve(source<Sample>{ x, plan.points },
                                 taps,
                                 work,
                                 sink<Sample>{ y, plan.points, skip });
}

void multiply_sum(const fft_plan& plan,
                  const float* const* a,
                  const float* const* b,
                  size_t terms,
                  float* sum)
{
    transform_for(plan).multiply_sum(a, b, terms, sum);
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

template <class Sample>
void fft<Sample>::forward(const fft_plan& plan, const Sample* x, float* spectrum)
{
    FASTCONV_DISPATCH(forward<Sample>, plan, x, spectrum);
}

template <class Sample>
void fft<Sample>::inverse(const fft_plan& plan, float* spectrum, size_t skip, Sample* y)
{
    FASTCONV_DISPATCH(inverse<Sample>, plan, spectrum, skip, y);
}

template <class Sample>
void fft<Sample>::convolve(const fft_plan& plan,
                           const Sample* x,
                           const float* taps,
                           float* work,
                           size_t skip,
                           Sample* y)
{
    FASTCONV_DISPATCH(convolve<Sample>, plan, x, taps, work, skip, y);
}

void fft_multiply_sum(const fft_plan& plan,
                      const float* const* a,
                      const float* const* b,
                      size_t terms,
                      float* sum)
{
    FASTCONV_DISPATCH(multiply_sum, plan, a, b, terms, sum);
}

template struct fft<float>;
template struct fft<std::complex<float>>;

} // namespace gr::fastconv::simd
#endif
