// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "simd/banks/lattice.h"

#include <vector>

namespace gr::fastconv::banks {

/*!
 * The rotations that turn the pairs (x[2k + 1], x[2k]) into (low[k], high[k]), where
 * high-pass tap j is (-1)^(j + 1) times low-pass tap L - 1 - j. Refuses a filter that is
 * not orthogonal.
 */
std::vector<simd::rotation> lattice_for(const std::vector<double>& lowpass);

} // namespace gr::fastconv::banks
