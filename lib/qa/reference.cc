// SPDX-License-Identifier: GPL-3.0-or-later
#include "reference.h"

#include <numeric>

namespace gr::fastconv::qa {

signal upfirdn(const signal& h, const signal& x, size_t up, size_t down)
{
    signal y(((x.size() - 1) * up + h.size() - 1) / down + 1);
    const size_t common = std::gcd(up, down), step = down / common;
    for (size_t k = 0; k < h.size(); k += common) {
        if (h[k] == wide())
            continue;
        // The tap meets input n in output m, where n up + k = m down.
        size_t n = 0;
        while ((n * up + k) % down != 0)
            n++;
        for (size_t m = (n * up + k) / down; n < x.size(); n += step, m += up / common) {
            const wide a = h[k], b = x[n];
            y[m] += wide(a.real() * b.real() - a.imag() * b.imag(),
                         a.real() * b.imag() + a.imag() * b.real());
        }
    }
    return y;
}

} // namespace gr::fastconv::qa
