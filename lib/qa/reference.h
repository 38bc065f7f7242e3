// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <complex>
#include <vector>

namespace gr::fastconv::qa {

using wide = std::complex<double>;
using signal = std::vector<wide>;

//! The definition: insert zeros, convolve in full, and keep every \p down th sample.
signal upfirdn(const signal& h, const signal& x, size_t up = 1, size_t down = 1);

//! x[n] exp(2 pi j turns (n + start))
inline signal mixed(signal x, double turns, double start = 0)
{
    for (size_t n = 0; n < x.size(); n++)
        x[n] *= std::polar(1.0, 2 * M_PI * turns * (double(n) + start));
    return x;
}

} // namespace gr::fastconv::qa
