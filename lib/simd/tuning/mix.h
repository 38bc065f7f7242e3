// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <complex>
#include <cstddef>

namespace gr::fastconv::simd {

//! The length of a table of phasors for mix().
inline constexpr size_t mix_tile = 128;

/*!
 * y[n] = x[n] start w^n, for real or complex x. Only the step from tile to tile, by
 * \p tile_turn = w^mix_tile, is recursive, and that is in double. \p y may be \p x.
 *
 * \p table is aligned, and holds (re, re) of each w^k in a tile, then (-im, im) of each.
 */
template <class Sample>
void mix(const Sample* x,
         size_t count,
         std::complex<double> start,
         const std::complex<float>* table,
         std::complex<double> tile_turn,
         std::complex<float>* y);

} // namespace gr::fastconv::simd
