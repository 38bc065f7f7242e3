// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>

namespace gr::fastconv::simd {

/*!
 * y[k] = sum_n x[n] r^(n k) modulo 2^bits - 1, where r is 2 for a length of `bits` and -2
 * for twice that. Each point is an aligned vector, with a separate block in each lane.
 *
 * Residues go up to the modulus itself. T is unsigned, with at least three bits to spare.
 */
template <class T>
void mersenne_sums(const T* x, size_t length, int bits, T* y);

} // namespace gr::fastconv::simd
