// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <complex>
#include <cstddef>

namespace gr::fastconv::simd {

//! In samples. There is a vector of columns at least.
struct product_shape {
    size_t rows, depth, columns;
    size_t x_step, y_step; //!< from row to row
};

/*!
 * y[m][c] = sum_k x[m][k] taps[k][c], with the columns in the lanes.
 *
 * \p taps has a row of vectors for each k, in which the last ends with the last column.
 * Each tap is there once for each part of a sample. Complex taps have two vectors: (re,
 * re) pairs, and then (-im, im) pairs.
 */
template <class Sample, class Tap>
struct matrix {
    static void
    multiply(product_shape shape, const Sample* x, const float* taps, Sample* y);
};

} // namespace gr::fastconv::simd
