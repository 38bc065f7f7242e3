// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace gr::fastconv::integer {

using small_matrix = std::vector<std::vector<int64_t>>;

/*!
 * A cyclic convolution with few general multiplications, after Winograd:
 *
 *     y = after ((for_taps h) . (before x)) / divisor
 *
 * `before` and `after` hold only small integers, and the taps are multiplied out in
 * advance.
 */
struct short_convolution {
    small_matrix before;
    small_matrix for_taps;
    small_matrix after;
    int64_t divisor = 1;
};

//! Derives the algorithm for a length of 2, 3, 4, 5, 7, 8 or 9.
short_convolution derive_short_convolution(size_t length);

} // namespace gr::fastconv::integer
