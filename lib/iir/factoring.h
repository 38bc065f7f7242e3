// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "iir/sections.h"

namespace gr::fastconv::iir {

/*!
 * b / a as second-order sections, with a[0] = 1. The sections are real unless \p
 * complex_valued. Their order and gains change smoothly with the coefficients, so that a
 * state can be carried over a retune.
 */
std::vector<section>
factor(const std::vector<complex>& b, const std::vector<complex>& a, bool complex_valued);

} // namespace gr::fastconv::iir
