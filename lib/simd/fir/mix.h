// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <complex>
#include <cstddef>

namespace gr::fastconv::simd {

//! The length of a table of phasors for mix().
inline constexpr size_t mix_tile = 128;

/*!
 * y[n] = x[n] start w^n, where table[k] is w^k, aligned, and \p tile_turn is w^mix_tile.
 * Only the step from tile to tile is recursive, and that is in double. \p y may be \p x.
 */
void mix(const std::complex<float>* x,
         size_t count,
         std::complex<double> start,
         const std::complex<float>* table,
         std::complex<double> tile_turn,
         std::complex<float>* y);

} // namespace gr::fastconv::simd
