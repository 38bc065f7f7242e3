// SPDX-License-Identifier: GPL-3.0-or-later
#include "integer/rectangular.h"

#include <numeric>

namespace gr::fastconv::integer {

rectangular_transform::rectangular_transform(const std::vector<int32_t>& taps)
    : d_places(taps.size())
{
    size_t products = 1;
    for (const size_t prime_power : { 8, 9, 5, 7 }) {
        const size_t side = std::gcd(taps.size(), prime_power);
        if (side == 1)
            continue;
        const short_convolution& axis =
            d_axes.emplace_back(derive_short_convolution(side));
        products *= axis.before.size();
        d_divisor *= axis.divisor;
        for (size_t n = 0; n < d_places.size(); n++)
            d_places[n] = d_places[n] * side + n % side;
    }
    d_values.resize(products);
    d_spare.resize(products);

    scatter(taps.data());
    along_all_axes(&short_convolution::for_taps, taps.size());
    d_taps = d_values;
}

void rectangular_transform::multiply_by_taps()
{
    along_all_axes(&short_convolution::before, d_places.size());
    for (size_t m = 0; m < d_taps.size(); m++)
        d_values[m] *= d_taps[m];
    along_all_axes(&short_convolution::after, d_taps.size());
}

//! Each pass applies a matrix along the first axis, and moves that axis to the end.
size_t rectangular_transform::along_all_axes(small_matrix short_convolution::*which,
                                             size_t size)
{
    for (const short_convolution& axis : d_axes) {
        const small_matrix& matrix = axis.*which;
        const size_t rows = matrix.size(), rest = size / matrix[0].size();
        size = rows * rest;
        std::fill_n(d_spare.begin(), size, 0);
        for (size_t row = 0; row < rows; row++) {
            for (size_t column = 0; column < matrix[row].size(); column++) {
                const auto factor = uint128(matrix[row][column]);
                for (size_t i = 0; factor != 0 && i < rest; i++)
                    d_spare[i * rows + row] += factor * d_values[column * rest + i];
            }
        }
        d_values.swap(d_spare);
    }
    return size;
}

} // namespace gr::fastconv::integer
