// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/aligned_vector.h"
#include "core/numbers.h"
#include "simd/costs.h"
#include "simd/exact/fermat.h"
#include "simd/integer/fixed_point.h"
#include "simd/target.h"

namespace gr::fastconv::integer {

inline constexpr int most_fermat_bits = 64;

//! The root sqrt(2) has order 4 b modulo 2^b + 1.
constexpr size_t longest_fermat_transform(int bits) { return 4 * size_t(bits); }

//! The b of the least of F3 to F6 that holds sums up to \p bound and has this length; or
//! 0.
inline int fermat_bits_for(int128 bound, size_t length = 1)
{
    for (int bits = 8; bits <= most_fermat_bits; bits *= 2)
        if (bound <= int128(1) << (bits - 1) && length <= longest_fermat_transform(bits))
            return bits;
    return 0;
}

//! A work area for the transform modulo 2^b + 1, with a block in each lane.
class fermat_blocks
{
public:
    const simd::fermat_plan plan;
    const size_t lanes = simd::lanes<int32_t>();

    explicit fermat_blocks(simd::fermat_plan plan) : plan(plan), d_work(rows() * lanes) {}

    //! The digits in a block.
    size_t rows() const { return plan.length * plan.digits(); }

    void clear() { std::fill(d_work.begin(), d_work.end(), 0); }

    //! Points \p first on of a block are \p count samples, \p step apart.
    template <class T>
    void put(size_t lane, const T* x, size_t count, size_t step = 1, size_t first = 0)
    {
        const size_t size = plan.digits() * lanes;
        int32_t* const points = &d_work[first * size + lane];
        for (size_t n = 0; n < count; n++)
            points[n * size] = x[n * step];
    }

    void forward(int32_t* spectra, size_t stride)
    {
        simd::fermat_forward(plan, d_work.data(), spectra, stride);
    }

    void multiply_add(const int32_t* spectra,
                      size_t stride,
                      const int32_t* factors,
                      size_t factor_stride,
                      size_t terms)
    {
        simd::fermat_multiply_add(
            plan, spectra, stride, factors, factor_stride, terms, d_work.data());
    }

    void inverse() { simd::fermat_inverse(plan, d_work.data()); }

    //! \p count results of a block, from point \p first on.
    template <class Sum>
    void take(size_t lane, Sum* y, size_t count, size_t first = 0) const
    {
        const int32_t* const points = &d_work[first * plan.digits() * lanes + lane];
        plan.digits() == 1   ? add_digits<1>(points, count, y)
        : plan.digits() == 2 ? add_digits<2>(points, count, y)
                             : add_digits<4>(points, count, y);
    }

private:
    template <size_t Digits, class Sum>
    void add_digits(const int32_t* point, size_t count, Sum* y) const
    {
        const size_t step = lanes;
        for (size_t n = 0; n < count; n++, point += Digits * step) {
            Sum sum = 0;
            for (size_t i = Digits; i-- > 0;)
                sum = sum * 65536 + point[i * step];
            y[n] = sum;
        }
    }

    aligned_vector<int32_t> d_work;
};

//! Cyclic convolution modulo 2^b + 1. The transforms only shift and add.
class fermat_transform
{
public:
    fermat_transform(const std::vector<int32_t>& taps, int bits)
        : d_blocks({ taps.size(), bits }),
          d_factors(d_blocks.rows() * batch()),
          d_spectra(d_factors.size())
    {
        d_blocks.put(0, taps.data(), taps.size());
        d_blocks.forward(d_factors.data(), batch());
    }

    size_t batch() const { return d_blocks.lanes; }

    //! Estimated nanoseconds for a batch.
    double cost() const
    {
        const simd::fermat_plan& plan = d_blocks.plan;
        const size_t passes = plan.digits() * (ceil_log2(plan.length) + 2);
        const simd::cost_table& each = simd::costs();
        return each.fermat_start +
               double(plan.length) * (each.fermat_sample * double(batch()) +
                                      each.fermat_level * double(passes));
    }

    //! Up to batch() vectors.
    template <class In, class Sum>
    void convolve(const In* x, size_t vectors, Sum* y)
    {
        const size_t length = d_blocks.plan.length;
        for (size_t lane = 0; lane < vectors; lane++)
            d_blocks.put(lane, x + lane * length, length);
        d_blocks.forward(d_spectra.data(), batch());
        d_blocks.clear();
        d_blocks.multiply_add(d_spectra.data(), batch(), d_factors.data(), batch(), 1);
        d_blocks.inverse();
        for (size_t lane = 0; lane < vectors; lane++)
            d_blocks.take(lane, y + lane * length, length);
    }

private:
    fermat_blocks d_blocks;
    aligned_vector<int32_t> d_factors;
    aligned_vector<int32_t> d_spectra;
};

} // namespace gr::fastconv::integer
