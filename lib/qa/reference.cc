// SPDX-License-Identifier: GPL-3.0-or-later
#include "reference.h"

namespace gr::fastconv::qa {

signal upfirdn(const signal& h, const signal& x, size_t up, size_t down)
{
    signal y(((x.size() - 1) * up + h.size() - 1) / down + 1);
    for (size_t m = 0; m < y.size(); m++) {
        const size_t t = m * down;
        double re = 0, im = 0;
        for (size_t n = t < h.size() ? 0 : (t - h.size()) / up + 1;
             n < x.size() && n * up <= t;
             n++) {
            const wide a = h[t - n * up], b = x[n];
            re += a.real() * b.real() - a.imag() * b.imag();
            im += a.real() * b.imag() + a.imag() * b.real();
        }
        y[m] = { re, im };
    }
    return y;
}

} // namespace gr::fastconv::qa
