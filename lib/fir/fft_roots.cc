// SPDX-License-Identifier: GPL-3.0-or-later
#include "fir/fft_roots.h"

#include "core/numbers.h"

#include <algorithm>

namespace gr::fastconv::fir {

// The padding keeps the planes out of each other's cache sets.
fft_roots::fft_roots(size_t points, size_t signals)
    : d_plane_size(points / 2 + 80), d_planes(6 * d_plane_size * signals)
{
    // Node i of a level is modulo z^n - exp(j theta), theta = (pi/2 + 2 pi rev(i)) /
    // 2^level, and its root is exp(j theta / 4).
    for (unsigned level = 0; (size_t(2) << level) < points; level++) {
        const size_t nodes = size_t(1) << level;
        for (size_t i = 0; i < nodes; i++) {
            const double angle =
                pi * double(1 + 4 * reverse_bits(i, level)) / double(8 * nodes);
            const std::complex<double> root = std::polar(1.0, angle);
            const std::complex<double> powers[] = { root,
                                                    root * root,
                                                    root * root * root };
            for (size_t k = 0; k < 3; k++) {
                float* const re = &d_planes[(2 * k * d_plane_size + nodes + i) * signals];
                std::fill_n(re, signals, float(powers[k].real()));
                std::fill_n(
                    re + d_plane_size * signals, signals, float(powers[k].imag()));
            }
        }
    }
}

} // namespace gr::fastconv::fir
