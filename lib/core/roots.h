// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <complex>
#include <vector>

namespace gr::fastconv {

/*!
 * The roots of terms[0] z^n + ... + terms[n], where terms[0] is not zero. Unless \p
 * complex_valued, each is exactly real or has its exact conjugate beside it.
 *
 * The clustered roots of a narrow filter lose more digits than a double has, so they are
 * found to 30 digits.
 */
std::vector<std::complex<long double>>
roots(const std::vector<std::complex<double>>& terms, bool complex_valued);

//! The magnitude of the largest root, to about six digits, in quadratic time.
double largest_root(const std::vector<std::complex<double>>& terms);

} // namespace gr::fastconv
