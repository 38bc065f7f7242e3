// SPDX-License-Identifier: GPL-3.0-or-later

#include "exact/rectangular.h"

#include "exact/short_convolution.h"

#include <numeric>

namespace gr::fastconv::integer {

namespace {

simd::shift_matrix as_shifts(const small_matrix& matrix)
{
    simd::shift_matrix made{ matrix[0].size(), {} };
    for (const std::vector<int64_t>& entries : matrix) {
        simd::shift_matrix::row& row = made.rows.emplace_back();
        for (size_t column = 0; column < entries.size(); column++)
            for (int shift = 0; std::abs(entries[column]) >> shift != 0; shift++)
                if ((std::abs(entries[column]) >> shift & 1) != 0)
                    (entries[column] > 0 ? row.added : row.subtracted)
                        .push_back({ column, shift });
    }
    return made;
}

//! Each of Newton's steps doubles the bits that are right, from three.
uint128 wrapping_inverse(uint128 odd)
{
    uint128 inverse = odd;
    for (int step = 0; step < 6; step++)
        inverse *= 2 - odd * inverse;
    return inverse;
}

} // namespace

rectangular_plan::rectangular_plan(const std::vector<int32_t>& taps) : places(taps.size())
{
    std::vector<simd::shift_matrix> for_taps;
    size_t products = 1;
    int64_t divisor = 1;
    for (const size_t prime_power : { 8, 9, 5, 7 }) {
        const size_t side = std::gcd(taps.size(), prime_power);
        if (side == 1)
            continue;
        const short_convolution axis = derive_short_convolution(side);
        before.push_back(as_shifts(axis.before));
        after.push_back(as_shifts(axis.after));
        for_taps.push_back(as_shifts(axis.for_taps));
        products *= axis.before.size();
        divisor *= axis.divisor;
        for (size_t n = 0; n < places.size(); n++)
            places[n] = places[n] * side + n % side;
    }
    for (; divisor % 2 == 0; divisor /= 2)
        scale_bits++;

    aligned_vector<uint128> values(products), spare(products);
    for (size_t n = 0; n < taps.size(); n++)
        values[places[n]] = uint128(taps[n]) * wrapping_inverse(divisor);
    along_all_axes(for_taps, taps.size(), values, spare);
    factors.assign(values.begin(), values.end());
}

} // namespace gr::fastconv::integer
