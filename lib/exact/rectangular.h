// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/aligned_vector.h"
#include "simd/costs.h"
#include "simd/exact/nested.h"
#include "simd/integer/fixed_point.h"
#include "simd/target.h"

namespace gr::fastconv::integer {

/*!
 * Agarwal and Cooley's cyclic convolution. For a length with coprime factors, the map
 * from n to its residues modulo those makes it a convolution in several dimensions. A
 * short algorithm goes along each, with all multiplications nested in the middle.
 */
struct rectangular_plan {
    //! The lengths are the divisors of this: 8 * 9 * 5 * 7.
    static constexpr size_t longest = 2520;

    explicit rectangular_plan(const std::vector<int32_t>& taps);

    std::vector<size_t> places; //!< of each sample, in the array of several dimensions
    std::vector<simd::shift_matrix> before, after; //!< for each axis
    std::vector<uint128> factors; //!< one for each general multiplication

    //! The results come out times 2^scale_bits. The rest of the algorithms' divisor is
    //! odd, so its inverse modulo 2^128 is in the factors.
    int scale_bits = 0;
};

//! Each pass applies a matrix along the first axis, and moves that axis to the end.
template <class Lane>
void along_all_axes(const std::vector<simd::shift_matrix>& axes,
                    size_t size,
                    aligned_vector<Lane>& values,
                    aligned_vector<Lane>& spare)
{
    for (const simd::shift_matrix& matrix : axes) {
        const size_t rest = size / matrix.columns;
        simd::nested<Lane>::apply(matrix, values.data(), rest, spare.data());
        values.swap(spare);
        size = rest * matrix.rows.size();
    }
}

//! The arithmetic wraps, which does no harm if the scaled results fit a signed Lane.
template <class Lane>
class rectangular_transform
{
public:
    explicit rectangular_transform(rectangular_plan plan)
        : d_plan(std::move(plan)),
          d_factors(d_plan.factors.begin(), d_plan.factors.end()),
          d_values(d_factors.size() * d_lanes),
          d_spare(d_values.size())
    {
    }

    size_t batch() const { return d_lanes; }

    //! Estimated nanoseconds for a batch.
    double cost() const
    {
        const simd::cost_table& each = simd::costs();
        const double product =
            sizeof(Lane) == 16 ? each.rectangular_wide_product : each.rectangular_product;
        return each.rectangular_sample * double(d_plan.places.size() * batch()) +
               product * double(d_factors.size());
    }

    //! Up to batch() vectors.
    template <class In, class Sum>
    void convolve(const In* x, size_t vectors, Sum* y)
    {
        using with_sign = typename std::conditional_t<sizeof(Lane) == 16,
                                                      std::common_type<int128>,
                                                      std::make_signed<Lane>>::type;
        const size_t lanes = d_lanes;
        for (size_t lane = 0; lane < vectors; lane++)
            for (const size_t place : d_plan.places)
                d_values[place * lanes + lane] = Lane(*x++);
        along_all_axes(d_plan.before, d_plan.places.size(), d_values, d_spare);
        simd::nested<Lane>::multiply(d_values.data(), d_factors.data(), d_factors.size());
        along_all_axes(d_plan.after, d_factors.size(), d_values, d_spare);
        const int scale_bits = d_plan.scale_bits;
        for (size_t lane = 0; lane < vectors; lane++)
            for (const size_t place : d_plan.places)
                *y++ = Sum(with_sign(d_values[place * lanes + lane]) >> scale_bits);
    }

private:
    size_t d_lanes = sizeof(Lane) == 16 ? 1 : simd::lanes<Lane>();
    rectangular_plan d_plan;
    std::vector<Lane> d_factors;
    aligned_vector<Lane> d_values;
    aligned_vector<Lane> d_spare;
};

} // namespace gr::fastconv::integer
