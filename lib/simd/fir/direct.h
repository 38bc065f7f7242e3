// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <complex>
#include <cstddef>

namespace gr::fastconv::simd {

//! A tap, and where it meets the samples.
template <class Tap>
struct term {
    size_t offset;
    Tap tap;
};

//! Terms in any order. The first `paired` come in twos, whose offsets are a vector apart.
template <class Tap>
struct term_list {
    const term<Tap>* terms;
    size_t paired;
    size_t count;
};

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

    //! Likewise, y[n] = the sum of tap x[n + offset] over the terms.
    static void
    slide_terms(const Sample* x, term_list<Tap> list, size_t count, Sample* y);
};

} // namespace gr::fastconv::simd
