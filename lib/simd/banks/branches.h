// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <complex>
#include <cstddef>

namespace gr::fastconv::simd {

/*!
 * The branches of a polyphase filter bank, side by side in the lanes:
 *
 *     y[f y_step + i] = sum_p taps[p][i] x[f x_step + p row_step + i],  i < width
 */
struct branches {
    const float* taps; //!< each one twice, row after row
    size_t rows;
    size_t width;
    size_t row_step;

    void run(const std::complex<float>* x,
             size_t x_step,
             size_t frames,
             std::complex<float>* y,
             size_t y_step) const;
};

} // namespace gr::fastconv::simd
