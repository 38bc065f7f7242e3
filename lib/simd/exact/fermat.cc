// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/exact/fermat.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/exact/fermat.cc"
#include <hwy/foreach_target.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

constexpr tag<int32_t> d;
constexpr size_t width = lanes<int32_t>;
using digit = vec<int32_t>;

template <int Bits>
struct fermat_loops {
    static constexpr int digit_bits = std::min(Bits, 16);
    static constexpr size_t digits = Bits / digit_bits, size = digits * width;
    using residue = digit[digits];

    static HWY_INLINE void load(const int32_t* from, residue& v, size_t stride = width)
    {
        FASTCONV_UNROLL
        for (size_t i = 0; i < digits; i++)
            v[i] = hn::LoadU(d, from + i * stride);
    }

    static HWY_INLINE void store(const residue& v, int32_t* to, size_t stride = width)
    {
        FASTCONV_UNROLL
        for (size_t i = 0; i < digits; i++)
            hn::StoreU(v[i], d, to + i * stride);
    }

    static HWY_INLINE digit low_bits(digit v)
    {
        return v & hn::Set(d, (1 << digit_bits) - 1);
    }

    //! v = low + high 2^digit_bits. What leaves the top comes back negated, as 2^Bits =
    //! -1.
    static HWY_INLINE void join(const residue& low, const residue& high, residue& v)
    {
        v[0] = low[0] - high[digits - 1];
        FASTCONV_UNROLL
        for (size_t i = 1; i < digits; i++)
            v[i] = low[i] + high[i - 1];
    }

    //! Times 2^count, for less than a digit. This also halves any excess in the lanes.
    static HWY_INLINE void shift_bits(residue& v, int count)
    {
        residue low, high;
        FASTCONV_UNROLL
        for (size_t i = 0; i < digits; i++) {
            low[i] = low_bits(hn::ShiftLeftSame(v[i], count));
            high[i] = hn::ShiftRightSame(v[i], digit_bits - count);
        }
        join(low, high, v);
    }

    //! Times 2^count, for up to Bits.
    static HWY_INLINE void shift(residue& v, int count)
    {
        shift_bits(v, count % digit_bits);
        for (int places = count / digit_bits; places > 0; places--) {
            const digit top = hn::Neg(v[digits - 1]);
            FASTCONV_UNROLL
            for (size_t i = digits - 1; i > 0; i--)
                v[i] = v[i - 1];
            v[0] = top;
        }
    }

    //! Times sqrt(2)^exponent, where sqrt(2) = 2^(3 Bits / 4) - 2^(Bits / 4).
    static HWY_INLINE void turn(residue& v, int exponent)
    {
        shift(v, exponent / 2);
        if (exponent % 2 == 0)
            return;
        residue less;
        FASTCONV_UNROLL
        for (size_t i = 0; i < digits; i++)
            less[i] = v[i];
        shift(v, 3 * Bits / 4);
        shift(less, Bits / 4);
        FASTCONV_UNROLL
        for (size_t i = 0; i < digits; i++)
            v[i] -= less[i];
    }

    //! Leaves digits of about half the range, with either sign, so that a product fits a
    //! lane.
    static HWY_INLINE void balance(residue& v)
    {
        residue low, high;
        FASTCONV_UNROLL
        for (size_t i = 0; i < digits; i++) {
            high[i] =
                hn::ShiftRight<digit_bits>(v[i] + hn::Set(d, 1 << (digit_bits - 1)));
            low[i] = v[i] - hn::ShiftLeft<digit_bits>(high[i]);
        }
        join(low, high, v);
    }

    //! One level. The inverse root is -sqrt(2)^(2 Bits - exponent), hence its swapped
    //! signs.
    template <bool Forward>
    static void butterflies(int32_t* work, size_t length, size_t half)
    {
        for (size_t k = 0; k < half; k++) {
            const int exponent = int(k * (2 * Bits / half));
            for (size_t n = k; n < length; n += 2 * half) {
                residue a, b;
                load(work + n * size, a);
                load(work + (n + half) * size, b);
                if (!Forward && k > 0)
                    turn(b, 2 * Bits - exponent);
                FASTCONV_UNROLL
                for (size_t i = 0; i < digits; i++) {
                    const digit sum = a[i] + b[i], difference = a[i] - b[i];
                    a[i] = Forward || k == 0 ? sum : difference;
                    b[i] = Forward || k == 0 ? difference : sum;
                }
                if (Forward && k > 0)
                    turn(b, exponent);
                store(a, work + n * size);
                store(b, work + (n + half) * size);
            }
        }
    }

    //! Decimation in frequency, which leaves the order that inverse() starts from.
    static void forward(size_t length, int32_t* work, int32_t* spectra, size_t stride)
    {
        residue v;
        for (size_t n = 0; n < length; n++) {
            FASTCONV_UNROLL
            for (size_t i = 0; i < digits; i++)
                v[i] = i == 0 ? hn::Load(d, work + n * size) : hn::Zero(d);
            shift_bits(v, 0);
            store(v, work + n * size);
        }
        for (size_t half = length / 2; half > 0; half /= 2)
            butterflies<true>(work, length, half);
        for (size_t k = 0; k < length; k++) {
            load(work + k * size, v);
            balance(v);
            store(v, spectra + k * digits * stride, stride);
        }
    }

    //! \p wrapped sums whole products modulo 2^32, and \p high their upper digits.
    static HWY_INLINE void add_product(const residue& x,
                                       const int32_t* factor,
                                       size_t stride,
                                       residue& wrapped,
                                       residue& high)
    {
        FASTCONV_UNROLL
        for (size_t j = 0; j < digits; j++) {
            const digit h = hn::Set(d, factor[j * stride]);
            FASTCONV_UNROLL
            for (size_t i = 0; i < digits; i++) {
                const size_t place = (i + j) % digits;
                const digit product = x[i] * h,
                            upper = hn::ShiftRight<digit_bits>(product);
                wrapped[place] =
                    i + j < digits ? wrapped[place] + product : wrapped[place] - product;
                high[place] = i + j < digits ? high[place] + upper : high[place] - upper;
            }
        }
    }

    static void multiply_add(size_t length,
                             const int32_t* spectra,
                             size_t stride,
                             const int32_t* factors,
                             size_t factor_stride,
                             size_t terms,
                             int32_t* work)
    {
        constexpr size_t terms_per_carry = digit_bits * digit_bits;
        for (size_t k = 0; k < length; k++, work += size) {
            for (size_t first = 0; first < terms; first += terms_per_carry) {
                residue x, low, high;
                load(work, low);
                FASTCONV_UNROLL
                for (size_t i = 0; i < digits; i++)
                    high[i] = hn::Zero(d);
                for (size_t t = first; t < std::min(terms, first + terms_per_carry);
                     t++) {
                    load(spectra + k * digits * stride - t, x, stride);
                    add_product(x,
                                factors + k * digits * factor_stride + t,
                                factor_stride,
                                low,
                                high);
                }
                FASTCONV_UNROLL
                for (size_t i = 0; i < digits; i++)
                    low[i] -= hn::ShiftLeft<digit_bits>(high[i]);
                join(low, high, x);
                shift_bits(x, 0);
                store(x, work);
            }
        }
    }

    //! Carries through all digits, and takes what leaves the top off the lowest.
    static HWY_INLINE void ripple(residue& v)
    {
        digit carry = hn::Zero(d);
        FASTCONV_UNROLL
        for (size_t i = 0; i < digits; i++) {
            const digit sum = v[i] + carry;
            carry = hn::ShiftRight<digit_bits>(sum);
            v[i] = low_bits(sum);
        }
        v[0] -= carry;
    }

    //! Twice the modulus makes it positive, so two carries bring it into [0, 2^Bits].
    //! Half of that range is added before, and taken off after.
    static HWY_INLINE void centre(residue& v)
    {
        const digit half = hn::Set(d, 1 << (digit_bits - 1));
        balance(v);
        v[0] += hn::Set(d, 2);
        v[digits - 1] += hn::Set(d, 2 << digit_bits) + half;
        ripple(v);
        ripple(v);
        v[digits - 1] -= half;
    }

    static void inverse(size_t length, int32_t* work)
    {
        int levels = 0;
        for (size_t half = 1; half < length; half *= 2, levels++)
            butterflies<false>(work, length, half);
        for (size_t n = 0; n < length; n++) {
            residue v;
            load(work + n * size, v);
            shift(v, Bits - levels); // which is -1 / length
            FASTCONV_UNROLL
            for (size_t i = 0; i < digits; i++)
                v[i] = hn::Neg(v[i]);
            centre(v);
            store(v, work + n * size);
        }
    }
};

template <class Visit>
HWY_INLINE void with_loops(const fermat_plan& plan, Visit&& visit)
{
    plan.bits == 8    ? visit(fermat_loops<8>())
    : plan.bits == 16 ? visit(fermat_loops<16>())
    : plan.bits == 32 ? visit(fermat_loops<32>())
                      : visit(fermat_loops<64>());
}

void forward(const fermat_plan& plan, int32_t* work, int32_t* spectra, size_t stride)
{
    with_loops(plan, [&](auto loops) HWY_ATTR {
        loops.forward(plan.length, work, spectra, stride);
    });
}

void multiply_add(const fermat_plan& plan,
                  const int32_t* spectra,
                  size_t stride,
                  const int32_t* factors,
                  size_t factor_stride,
                  size_t terms,
                  int32_t* work)
{
    with_loops(plan, [&](auto loops) HWY_ATTR {
        loops.multiply_add(
            plan.length, spectra, stride, factors, factor_stride, terms, work);
    });
}

void inverse(const fermat_plan& plan, int32_t* work)
{
    with_loops(plan, [&](auto loops) HWY_ATTR { loops.inverse(plan.length, work); });
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

void fermat_forward(const fermat_plan& plan,
                    int32_t* work,
                    int32_t* spectra,
                    size_t stride)
{
    FASTCONV_DISPATCH(forward, plan, work, spectra, stride);
}

void fermat_multiply_add(const fermat_plan& plan,
                         const int32_t* spectra,
                         size_t stride,
                         const int32_t* factors,
                         size_t factor_stride,
                         size_t terms,
                         int32_t* work)
{
    FASTCONV_DISPATCH(
        multiply_add, plan, spectra, stride, factors, factor_stride, terms, work);
}

void fermat_inverse(const fermat_plan& plan, int32_t* work)
{
    FASTCONV_DISPATCH(inverse, plan, work);
}

} // namespace gr::fastconv::simd
#endif
