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
};

} // namespace gr::fastconv::simd
