// SPDX-License-Identifier: GPL-3.0-or-later
// Which moduli have transforms that support convolution. A modulus is from 2 to 2^80.
#pragma once

#include <gnuradio/fastconv/kernel/fixed_point.h>

namespace gr::fastconv {

//! The gcd of p - 1 over the modulus's prime factors p. Its divisors are the possible
//! lengths.
FASTCONV_API uint128 max_transform_length(uint128 modulus);

//! A root for a transform of length \p order, which must divide max_transform_length().
FASTCONV_API uint128 root_of_order(uint128 modulus, uint128 order);

//! Whether the transform with this root turns cyclic convolution into a product, and
//! back.
FASTCONV_API bool supports_convolution(uint128 modulus, uint128 length, uint128 root);

} // namespace gr::fastconv
