// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/aligned_vector.h"
#include "simd/costs.h"
#include "simd/exact/mersenne.h"
#include "simd/integer/fixed_point.h"
#include "simd/target.h"

namespace gr::fastconv::integer {

//! The p for a length, or 0 if there is none. A residue must fit a lane.
inline int mersenne_exponent_for(size_t length)
{
    const size_t p = length % 2 == 0 ? length / 2 : length;
    for (size_t divisor = 2; divisor < p && p <= 61; divisor++)
        if (p % divisor == 0)
            return 0;
    return p >= 3 && p <= 61 ? int(p) : 0;
}

/*!
 * Rader's cyclic convolution modulo 2^p - 1, for a prime p: of length p with the root 2,
 * or of length 2 p with the root -2. Those lengths have no fast algorithm, but every term
 * of the transform is only a rotation.
 */
template <class Lane>
class mersenne_transform
{
public:
    static constexpr int most_bits = 8 * sizeof(Lane) - 3;

    explicit mersenne_transform(const std::vector<int32_t>& taps)
        : d_length(taps.size()),
          d_bits(mersenne_exponent_for(d_length)),
          d_modulus((int64_t(1) << d_bits) - 1),
          d_values(d_length * d_lanes),
          d_spectra(d_values.size())
    {
        // The length divides modulus - 1, which gives its inverse.
        const auto over_length = Lane(d_modulus - (d_modulus - 1) / int64_t(d_length));
        transform(taps.data(), 1);
        for (size_t k = 0; k < d_length; k++)
            d_factors.push_back(product(d_spectra[k * d_lanes], over_length));
    }

    size_t batch() const { return d_lanes; }

    //! Estimated nanoseconds for a batch.
    double cost() const
    {
        const simd::cost_table& each = simd::costs();
        return double(d_length) * (each.mersenne_sample * double(batch()) +
                                   each.mersenne_term * double(d_length));
    }

    //! Up to batch() vectors.
    template <class In, class Sum>
    void convolve(const In* x, size_t vectors, Sum* y)
    {
        transform(x, vectors);
        // The inverse is the same transform, of the spectrum read backwards.
        for (size_t k = 0; k < d_length; k++)
            for (size_t lane = 0, to = (k == 0 ? 0 : d_length - k) * d_lanes;
                 lane < vectors;
                 lane++)
                d_values[to + lane] =
                    product(d_spectra[k * d_lanes + lane], d_factors[k]);
        simd::mersenne_sums(d_values.data(), d_length, d_bits, d_spectra.data());
        for (size_t lane = 0; lane < vectors; lane++) {
            for (size_t n = 0; n < d_length; n++) {
                const auto residue = int64_t(d_spectra[n * d_lanes + lane]);
                *y++ = residue - (residue > d_modulus / 2 ? d_modulus : 0);
            }
        }
    }

private:
    Lane product(Lane a, Lane b) const
    {
        using wide = std::conditional_t<sizeof(Lane) == 4, int64_t, int128>;
        const wide whole = wide(a) * b;
        const int64_t folded = (int64_t(whole) & d_modulus) + int64_t(whole >> d_bits);
        return Lane((folded & d_modulus) + (folded >> d_bits));
    }

    //! The sums fit the modulus, and so do the samples, unless they meet only zeros.
    template <class T>
    void transform(const T* x, size_t vectors)
    {
        for (size_t lane = 0; lane < vectors; lane++)
            for (size_t n = 0; n < d_length; n++, x++)
                d_values[n * d_lanes + lane] = Lane((int64_t(*x) - (*x < 0)) & d_modulus);
        simd::mersenne_sums(d_values.data(), d_length, d_bits, d_spectra.data());
    }

    size_t d_lanes = simd::lanes<Lane>();
    size_t d_length;
    int d_bits;
    int64_t d_modulus;
    std::vector<Lane> d_factors;
    aligned_vector<Lane> d_values;
    aligned_vector<Lane> d_spectra;
};

} // namespace gr::fastconv::integer
