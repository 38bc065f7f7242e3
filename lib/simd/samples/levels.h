// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace gr::fastconv::simd {

//! Of the magnitudes of some floats.
struct level {
    float sum = 0;
    float peak = 0;

    friend level operator+(level a, level b)
    {
        return { a.sum + b.sum, std::max(a.peak, b.peak) };
    }
};

//! Of several stretches of floats.
struct level_range {
    level all;
    float least_sum = INFINITY;

    friend level_range operator+(level_range a, level_range b)
    {
        return { a.all + b.all, std::min(a.least_sum, b.least_sum) };
    }
};

level level_of(const float* x, size_t count);

/*!
 * The levels of \p count stretches, whose \p length is a power of two. A few neighbours
 * may each be given the highest of their peaks.
 */
level_range
levels_of(const float* x, size_t length, size_t count, float* sums, float* peaks);

} // namespace gr::fastconv::simd
