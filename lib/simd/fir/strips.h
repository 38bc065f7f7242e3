// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <complex>
#include <cstddef>

namespace gr::fastconv::simd {

/*!
 * Vectors of taps that lie a stride apart. Outputs whose windows are a stride apart too
 * meet the same vectors of samples there, so one load serves up to `lags` of them.
 */
struct strip {
    size_t offset; //!< of the oldest vector in the window, in floats
    size_t lags;
};

//! A row of taps, cut into strips. The stride is `group` times the step between windows.
//! If `group` is 0, the windows do not overlap, and the stride is one vector.
struct strip_table {
    const strip* begin;
    const strip* end;
    size_t step; //!< in floats
    size_t group;
};

//! Outputs share their loads in calls of at least this many groups.
inline constexpr size_t fewest_groups = 8;

//! The most vectors of taps that fit the registers beside the sums.
constexpr size_t longest_strip(size_t registers, size_t tap_parts)
{
    if (registers >= 32)
        return tap_parts == 1 ? 8 : 6;
    return tap_parts == 1 ? 6 : 2;
}

/*!
 * y[n * y_step] = the dot product of a row of taps with the window from x[n * step] on.
 * Each output is summed in the same order, whatever \p count is.
 *
 * \p taps are the strips' vectors in turn, with each tap once for each part of a sample.
 * Complex taps have two vectors: (re, re) pairs, and then (-im, im) pairs.
 */
template <class Sample, class Tap>
struct strips {
    static void dot(const strip_table& table,
                    const float* taps,
                    const Sample* x,
                    size_t count,
                    Sample* y,
                    size_t y_step);
};

} // namespace gr::fastconv::simd
