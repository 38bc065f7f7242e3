// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>
#include <cstddef>

namespace gr::fastconv::simd {

//! A 2 by 2 matrix, row after row.
using rotation = std::array<float, 4>;

/*!
 * Applies each rotation to the pairs (a[n], b[n]), and delays b by one between them. Each
 * delay uses up the oldest pair, so there are \p count - (\p nstages - 1) results. Spoils
 * a and b.
 */
void run_lattice(const rotation* stages,
                 size_t nstages,
                 float* a,
                 float* b,
                 size_t count,
                 float* a_out,
                 float* b_out);

} // namespace gr::fastconv::simd
