// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <complex>
#include <vector>

namespace gr::fastconv::qa {

using wide = std::complex<double>;
using signal = std::vector<wide>;

//! The definition: insert zeros, convolve in full, and keep every \p down th sample.
signal upfirdn(const signal& h, const signal& x, size_t up = 1, size_t down = 1);

} // namespace gr::fastconv::qa
