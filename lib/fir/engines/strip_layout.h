// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "simd/fir/strips.h"

#include <vector>

namespace gr::fastconv::fir {

/*!
 * How a row of taps is cut into strips, for windows that lie a fixed step apart.
 *
 * The row is folded at the stride, from its newest tap back, and each column of vectors
 * gives strips. A stride that is not a whole number of vectors wastes lanes in its last
 * column, so it may span a group of several steps. All sizes are in floats.
 */
class strip_layout
{
public:
    strip_layout(size_t length, size_t step, size_t tap_parts);

    //! The taps, and less than a vector of zeros before them.
    size_t window() const;

    size_t vectors() const { return count_vectors(d_group); }
    size_t group() const { return d_group; }

    bool shares_loads() const { return d_length > d_group * d_step; }

    //! Between the vectors of a strip.
    size_t stride() const { return shares_loads() ? d_group * d_step : d_width; }

    //! Estimated nanoseconds for \p count outputs.
    double cost(size_t count) const;

    std::vector<simd::strip> strips() const;

    //! The zeros that the vector at \p offset begins with.
    size_t padding(size_t offset) const;

private:
    size_t count_vectors(size_t group) const;
    double shared_cost(size_t group) const;

    size_t d_length;
    size_t d_step;
    size_t d_tap_parts;
    size_t d_width;
    size_t d_group = 1;
};

} // namespace gr::fastconv::fir
