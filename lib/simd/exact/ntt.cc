// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/exact/ntt.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/exact/ntt.cc"
#include <hwy/foreach_target.h>

#include "simd/transform/transform-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

constexpr tag<double> d;
constexpr tag<int64_t> di;

//! Adding this to a double below 2^51 leaves the nearest integer in the low bits.
constexpr double integer_offset = 0x1.8p52;

HWY_INLINE vec<int64_t> to_integers(vec<double> v)
{
    const auto offset = hn::Set(d, integer_offset);
    return hn::BitCast(di, v + offset) - hn::BitCast(di, offset);
}

HWY_INLINE vec<double> to_doubles(vec<int64_t> v)
{
    const auto offset = hn::Set(d, integer_offset);
    return hn::BitCast(d, v + hn::BitCast(di, offset)) - offset;
}

#if !HWY_NATIVE_FMA
//! a b - q p, which is small, so that 64-bit integers give it even though they wrap.
HWY_NOINLINE vec<double>
exact_remainder(vec<double> a, vec<double> b, vec<double> q, double p)
{
    HWY_ALIGN double rows[3][lanes<double>];
    hn::Store(a, d, rows[0]);
    hn::Store(b, d, rows[1]);
    hn::Store(q, d, rows[2]);
    const auto bits = [](double value)
                          FASTCONV_LAMBDA { return uint64_t(int64_t(value)); };
    for (size_t i = 0; i < lanes<double>; i++)
        rows[0][i] = double(
            int64_t(bits(rows[0][i]) * bits(rows[1][i]) - bits(rows[2][i]) * bits(p)));
    return hn::Load(d, rows[0]);
}
#endif

/*!
 * Residues are reduced lazily. With |a| < k p for k < 8, and |b| <= p / 2, a product is
 * within (1/2 + k/10) p; and sums are exact up to 16 p. One reduction in each butterfly
 * keeps every value below 2 p.
 */
struct prime_ring {
    using scalar = double;
    using value = vec<double>;
    static constexpr size_t planes = 1;
    static constexpr size_t factor_planes = 1;
    static constexpr size_t terms_per_sum = 16;

    //! r, r^2 and jr; then their inverses. Those that a butterfly does not use cost
    //! nothing.
    struct powers {
        value r, r2, jr, over_r, over_r2, over_jr;
    };

    ntt_plan plan;
    double reciprocal;

    explicit prime_ring(const ntt_plan& plan) : plan(plan), reciprocal(1 / plan.prime) {}

    template <spread Spread>
    HWY_INLINE powers roots(size_t node) const
    {
        const auto plane = [&](size_t index) FASTCONV_LAMBDA {
            return load_roots<Spread>(plan.roots + index * plan.plane_size + node);
        };
        return { plane(0), plane(1), plane(2), plane(3), plane(4), plane(5) };
    }

    static HWY_INLINE value load(const double* from) { return hn::Load(d, from); }
    static HWY_INLINE value load_factor(const double* from) { return load(from); }
    static HWY_INLINE void store(value v, double* to) { hn::Store(v, d, to); }
    static HWY_INLINE value add(value a, value b) { return a + b; }

    HWY_INLINE value quotient(value a) const
    {
        const auto offset = hn::Set(d, integer_offset);
        return hn::MulAdd(a, hn::Set(d, reciprocal), offset) - offset;
    }

    HWY_INLINE value reduce(value a) const
    {
        return hn::NegMulAdd(quotient(a), hn::Set(d, plan.prime), a);
    }

    HWY_INLINE value multiply(value a, value b) const
    {
        const value rounded = a * b;
#if HWY_NATIVE_FMA
        return reduce(rounded) +
               hn::MulSub(a, b, rounded); // The second term is what was lost.
#else
        return exact_remainder(a, b, quotient(rounded), plan.prime);
#endif
    }

    HWY_INLINE value multiply_add(value a, value b, value sum) const
    {
        return sum + multiply(a, b);
    }

    //! (a, b) becomes (a + root b, a - root b).
    HWY_INLINE void fork(value& a, value& b, value root) const
    {
        const value product = multiply(b, root);
        b = a - product;
        a = a + product;
    }

    //! Undoes fork(), but for a factor of 2.
    HWY_INLINE void join(value& a, value& b, value over_root) const
    {
        const value difference = a - b;
        a = a + b;
        b = multiply(difference, over_root);
    }

    HWY_INLINE void split(value (&x)[4], const powers& root) const
    {
        x[0] = reduce(x[0]);
        fork(x[0], x[2], root.r2);
        fork(x[1], x[3], root.r2);
        fork(x[0], x[1], root.r);
        fork(x[2], x[3], root.jr);
    }

    HWY_INLINE void merge(value (&x)[4], const powers& root) const
    {
        join(x[0], x[1], root.over_r);
        join(x[2], x[3], root.over_jr);
        join(x[0], x[2], root.over_r2);
        join(x[1], x[3], root.over_r2);
        x[0] = reduce(x[0]);
    }

    // The upper level alone comes only at the top, where nothing has grown yet.
    HWY_INLINE void split(value (&x)[2], const powers& root) const
    {
        fork(x[0], x[1], root.r2);
    }
    HWY_INLINE void merge(value (&x)[2], const powers& root) const
    {
        join(x[0], x[1], root.over_r2);
    }

    // The lower level alone comes at most twice, at the bottom, and adds under p each
    // time.
    HWY_INLINE void split_children(value (&x)[4], const powers& root) const
    {
        fork(x[0], x[2], root.r);
        fork(x[1], x[3], root.jr);
    }

    HWY_INLINE void merge_children(value (&x)[4], const powers& root) const
    {
        join(x[0], x[2], root.over_r);
        join(x[1], x[3], root.over_jr);
        x[0] = reduce(x[0]);
        x[1] = reduce(x[1]);
    }
};

template <class In>
struct source {
    const In* x;

    HWY_INLINE vec<double> operator()(size_t at) const
    {
        const auto samples = hn::LoadU(hn::Rebind<In, tag<double>>(), x + at);
        if constexpr (sizeof(In) == 4)
            return hn::PromoteTo(d, samples);
        else
            return hn::PromoteTo(
                d, hn::PromoteTo(hn::Rebind<int32_t, tag<double>>(), samples));
    }
};

struct sink {
    prime_ring ring;
    int64_t* y;
    size_t skip;

    HWY_INLINE void operator()(size_t at, vec<double> v) const
    {
        if (at >= skip)
            hn::StoreU(to_integers(ring.reduce(v)), di, y + (at - skip));
    }
};

transform<prime_ring> transform_for(const ntt_plan& plan)
{
    return { prime_ring(plan), plan.points };
}

template <class In>
void forward(const ntt_plan& plan, const In* x, double* spectrum)
{
    transform_for(plan).forward(source<In>{ x }, spectrum);
}

template <class In>
void convolve(const ntt_plan& plan,
              const In* x,
              const double* taps,
              double* work,
              size_t skip,
              int64_t* y)
{
    transform_for(plan).convolve(
        source<In>{ x }, taps, work, sink{ prime_ring(plan), y, skip });
}

void inverse(const ntt_plan& plan, double* spectrum, size_t skip, int64_t* y)
{
    transform_for(plan).inverse(spectrum, sink{ prime_ring(plan), y, skip });
}

void multiply_sum(const ntt_plan& plan,
                  const double* const* a,
                  const double* const* b,
                  size_t terms,
                  const double* addend,
                  size_t offset,
                  double* sum)
{
    transform_for(plan).multiply_sum(a, b, terms, addend, sum, offset);
}

void scale(const ntt_plan& plan, int64_t factor, double* spectrum)
{
    const prime_ring ring(plan);
    for (double* at = spectrum; at < spectrum + plan.points; at += lanes<double>)
        hn::Store(ring.reduce(ring.multiply(hn::Load(d, at), hn::Set(d, double(factor)))),
                  d,
                  at);
}

void second_digit(
    const ntt_plan& plan, int64_t factor, const int64_t* low, size_t count, int64_t* high)
{
    const prime_ring ring(plan);
    for (size_t n = 0; n < count; n += lanes<double>) {
        const auto difference =
            to_doubles(hn::LoadU(di, high + n) - hn::LoadU(di, low + n));
        hn::StoreU(to_integers(ring.reduce(
                       ring.multiply(difference, hn::Set(d, double(factor))))),
                   di,
                   high + n);
    }
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

template <class In>
void ntt<In>::forward(const ntt_plan& plan, const In* x, double* spectrum)
{
    FASTCONV_DISPATCH(forward<In>, plan, x, spectrum);
}

template <class In>
void ntt<In>::convolve(const ntt_plan& plan,
                       const In* x,
                       const double* taps,
                       double* work,
                       size_t skip,
                       int64_t* y)
{
    FASTCONV_DISPATCH(convolve<In>, plan, x, taps, work, skip, y);
}

void ntt_inverse(const ntt_plan& plan, double* spectrum, size_t skip, int64_t* y)
{
    FASTCONV_DISPATCH(inverse, plan, spectrum, skip, y);
}

void ntt_scale(const ntt_plan& plan, int64_t factor, double* spectrum)
{
    FASTCONV_DISPATCH(scale, plan, factor, spectrum);
}

void ntt_multiply_sum(const ntt_plan& plan,
                      const double* const* a,
                      const double* const* b,
                      size_t terms,
                      const double* addend,
                      size_t offset,
                      double* sum)
{
    FASTCONV_DISPATCH(multiply_sum, plan, a, b, terms, addend, offset, sum);
}

void ntt_second_digit(
    const ntt_plan& plan, int64_t factor, const int64_t* low, size_t count, int64_t* high)
{
    FASTCONV_DISPATCH(second_digit, plan, factor, low, count, high);
}

template struct ntt<int16_t>;
template struct ntt<int32_t>;

} // namespace gr::fastconv::simd
#endif
