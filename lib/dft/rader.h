// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "dft/weighted_convolution.h"

namespace gr::fastconv::dft {

/*!
 * Rader's DFT of a prime length p. With a primitive root g, and W = exp(-2 pi j / p),
 *
 *     y[g^-m] = x[0] + sum_q x[g^q] W^(g^(q - m)),
 *
 * which is a cyclic convolution of length p - 1. Weights of j^(-q / (p - 1)) make it one
 * modulo z^(p - 1) - j.
 */
class rader
{
public:
    /*!
     * Where p - 1 is a power of two, the transform is a quarter of the chirp's. At any
     * other prime it would be padded to the same length, and the sorting would come on
     * top.
     */
    static bool is_faster(size_t length) { return length == 257 || length == 65537; }

    //! The first bin is at \p low cycles a sample.
    rader(size_t length, long double low)
        : d_powers(powers_of_root(length)),
          d_shift(length - 1),
          d_convolution(convolution_for(low)),
          d_sorted(length - 1),
          d_results(length - 1)
    {
        for (size_t q = 0; q < d_shift.size(); q++)
            d_shift[q] = turned(-low * d_powers[q]);
    }

    void run(const gr_complex* x, gr_complex* y)
    {
        const size_t size = d_sorted.size();
        const uint32_t* const powers = d_powers.data();
        gr_complex* const sorted = d_sorted.data();
        for (size_t q = 0; q < size; q++)
            sorted[q] = x[powers[q]];
        d_convolution.run(sorted, d_results.data());

        const gr_complex first = x[0], *const results = d_results.data();
        for (size_t m = 0; m < size; m++)
            y[powers[size - m]] = first + results[m];
        std::complex<double> total =
            first; // in pieces, or rounding would grow with the length
        for (size_t q = 0; q < size; q += 256) {
            volk_32fc_x2_dot_prod_32fc(y, sorted + q, &d_shift[q], 256);
            total += y[0];
        }
        y[0] = gr_complex(total);
    }

private:
    //! From the power 0 to p - 1. Three is a primitive root of every larger Fermat prime.
    static std::vector<uint32_t> powers_of_root(size_t prime)
    {
        std::vector<uint32_t> powers = { 1 };
        while (powers.size() < prime)
            powers.push_back(uint32_t(3 * size_t(powers.back()) % prime));
        return powers;
    }

    weighted_convolution convolution_for(long double low) const
    {
        const size_t size = d_powers.size() - 1;
        aligned_vector<gr_complex> before(size), taps(size), after(size);
        for (size_t q = 0; q < size; q++) {
            const long double twist = 0.25L * q / size;
            before[q] = turned(-low * d_powers[q] - twist);
            taps[q] = turned(-static_cast<long double>(d_powers[size - q]) / (size + 1) -
                             twist);
            after[q] = turned(twist);
        }
        return { std::move(before), taps, 0, std::move(after) };
    }

    std::vector<uint32_t> d_powers;
    aligned_vector<gr_complex> d_shift; // the weights of the first bin
    weighted_convolution d_convolution;
    aligned_vector<gr_complex> d_sorted, d_results;
};

} // namespace gr::fastconv::dft
