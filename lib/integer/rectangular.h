// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "integer/formats.h"
#include "integer/short_convolution.h"

namespace gr::fastconv::integer {

/*!
 * Agarwal and Cooley's cyclic convolution. For a length with coprime factors, the map
 * from n to its residues modulo those makes it a convolution in several dimensions. A
 * short algorithm goes along each, with all multiplications nested in the middle.
 *
 * The arithmetic wraps modulo 2^128, which does no harm since the end results fit.
 */
class rectangular_transform
{
public:
    //! The lengths are the divisors of this: 8 * 9 * 5 * 7.
    static constexpr size_t longest = 2520;

    explicit rectangular_transform(const std::vector<int32_t>& taps);

    //! The general multiplications in one convolution.
    size_t multiplications() const { return d_taps.size(); }

    template <class In, class Sum>
    void convolve(const In* x, Sum* y)
    {
        scatter(x);
        multiply_by_taps();
        for (size_t n = 0; n < d_places.size(); n++)
            y[n] = Sum(int128(d_values[d_places[n]]) / d_divisor);
    }

private:
    template <class T>
    void scatter(const T* x)
    {
        for (size_t n = 0; n < d_places.size(); n++)
            d_values[d_places[n]] = uint128(x[n]);
    }

    void multiply_by_taps();
    size_t along_all_axes(small_matrix short_convolution::*which, size_t size);

    std::vector<short_convolution> d_axes;
    std::vector<size_t> d_places;
    int64_t d_divisor = 1;
    std::vector<uint128> d_taps;
    std::vector<uint128> d_values;
    std::vector<uint128> d_spare;
};

} // namespace gr::fastconv::integer
