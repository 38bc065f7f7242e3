// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <complex>
#include <cstddef>
#include <cstdint>

namespace gr::fastconv::simd {

//! A time is a number of samples with this many bits after the point.
inline constexpr int time_bits = 40;

inline constexpr size_t most_phases = 1 << 16;

/*!
 * Rows of taps for `phases` equal steps from one sample to the next.
 *
 * A row has `window` taps, oldest sample first, in whole aligned vectors, with each tap
 * once for each part of a sample. For each vector of samples it holds the taps' real
 * parts, any imaginary parts, and for linear() the same again of their slopes.
 */
struct phase_table {
    const float* rows;
    size_t phases;
    size_t window;
    size_t step = 1; //!< between the windows of whole times, in samples
};

//! The taps of a row for interpolate::nearest(), before padding to a whole vector.
inline constexpr size_t nearest_taps = 8;

/*!
 * Filters at any times. Time n + (p + w) / phases, for whole n and p, has its window at
 * x + n step. \p times is aligned, and can be read up to a whole number of float vectors.
 */
template <class Sample, class Tap>
struct interpolate {
    //! The taps are row p + w slopes p.
    static void linear(const phase_table& table,
                       const Sample* x,
                       const uint64_t* times,
                       size_t count,
                       Sample* y);

    //! The taps are the nearest row, of which there are phases + 1.
    static void nearest(const phase_table& table,
                        const Sample* x,
                        const uint64_t* times,
                        size_t count,
                        Sample* y);
};

} // namespace gr::fastconv::simd
