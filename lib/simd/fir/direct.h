// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <complex>
#include <cstddef>

namespace gr::fastconv::simd {

/*!
 * The convolution sum as it stands. Taps are in the order of the samples, oldest first.
 * Defined for real samples and taps, and for complex samples with either kind of tap.
 */
template <class Sample, class Tap>
struct direct {
    /*!
     * y[n] = sum_k taps[k] x[n + k], with consecutive outputs in the lanes.
     * \p count is at least one vector.
     */
    static void
    slide(const Sample* x, const Tap* taps, size_t ntaps, size_t count, Sample* y);

    /*!
     * y[n * y_step] = sum_k taps[k] x[n * x_step + k], with consecutive taps in the
     * lanes. \p ntaps is a whole number of vectors. Each tap lies in \p row once for each
     * part of a sample; of complex taps, all real parts come first and then all imaginary
     * parts.
     */
    static void dot(const Sample* x,
                    size_t x_step,
                    const float* row,
                    size_t ntaps,
                    size_t count,
                    Sample* y,
                    size_t y_step);
};

} // namespace gr::fastconv::simd
