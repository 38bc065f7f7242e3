// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "integer/shift_ring.h"

#include <vector>

namespace gr::fastconv::integer {

/*!
 * Rader's cyclic convolution modulo 2^p - 1, for a prime p: of length p with the root 2,
 * or of length 2 p with the root -2. Those lengths have no fast algorithm, but every term
 * of the transform is only a rotation.
 */
class mersenne_transform
{
public:
    //! The p for a length, or 0 if there is none. A product must fit 128 bits.
    static int exponent_for(size_t length)
    {
        const size_t p = length % 2 == 0 ? length / 2 : length;
        for (size_t divisor = 2; divisor < p && p <= 61; divisor++)
            if (p % divisor == 0)
                return 0;
        return p >= 3 && p <= 61 ? int(p) : 0;
    }

    explicit mersenne_transform(const std::vector<int32_t>& taps)
        : d_bits(exponent_for(taps.size())),
          d_ring(d_bits),
          d_values(taps.size()),
          d_spare(taps.size())
    {
        // The length divides 2 (2^(p-1) - 1) = modulus - 1, and so its inverse is -that /
        // length.
        const int128 over_length =
            d_ring.reduce(-((int128(1) << d_bits) - 2) / int128(taps.size()));
        load(taps.data());
        for (const int128 value : d_values)
            d_taps.push_back(d_ring.reduce(value * over_length));
    }

    template <class In, class Sum>
    void convolve(const In* x, Sum* y)
    {
        load(x);
        const size_t length = d_taps.size();
        for (size_t k = 0; k < length; k++)
            d_values[k] = d_ring.reduce(d_values[k] * d_taps[k]);
        transform(); // The inverse is the same, read backwards.
        for (size_t n = 0; n < length; n++)
            y[n] = Sum(d_values[(length - n) % length]);
    }

private:
    template <class T>
    void load(const T* x)
    {
        for (size_t n = 0; n < d_values.size(); n++)
            d_values[n] = d_ring.from_integer(x[n]);
        transform();
    }

    void transform()
    {
        const size_t length = d_values.size();
        const bool alternates = length % 2 == 0;
        for (size_t k = 0; k < length; k++) {
            const int step = int(k) % d_bits;
            int128 sum = 0;
            for (int n = 0, exponent = 0; n < int(length);
                 n++, exponent += exponent + step < d_bits ? step : step - d_bits)
                sum = d_ring.reduce(sum + d_ring.shifted(alternates && n * k % 2 == 1
                                                             ? -d_values[n]
                                                             : d_values[n],
                                                         exponent));
            d_spare[k] = sum;
        }
        d_values.swap(d_spare);
    }

    int d_bits;
    shift_ring<int128, -1> d_ring;
    std::vector<int128> d_taps;
    std::vector<int128> d_values;
    std::vector<int128> d_spare;
};

} // namespace gr::fastconv::integer
