// SPDX-License-Identifier: GPL-3.0-or-later
#include "fir/engines/fft_roots.h"

#include "core/numbers.h"

namespace gr::fastconv::fir {

// The padding keeps the planes out of each other's cache sets.
fft_roots::fft_roots(size_t points, size_t signals)
    : d_plane_size(points / 2 + 80), d_planes(6 * d_plane_size * signals)
{
    // Node i of a level is modulo z^n - exp(j theta), theta = (pi/2 + 2 pi rev(i)) /
    // 2^level, and its root is exp(j theta / 4).
    std::vector<std::complex<double>> roots(points / 4 + 1);
    for (size_t nodes = 1; 2 * nodes < points; nodes *= 2) {
        // Each bit of i adds to the angle, so it doubles the roots that are known.
        roots[0] = std::polar(1.0, pi / double(8 * nodes));
        for (size_t known = 1; known < nodes; known *= 2) {
            const std::complex<double> turn = std::polar(1.0, pi / double(4 * known));
            for (size_t i = 0; i < known; i++)
                roots[known + i] = times(roots[i], turn);
        }
        for (size_t i = 0; i < nodes; i++) {
            const std::complex<double> root = roots[i], square = times(root, root);
            const std::complex<double> powers[] = { root, square, times(square, root) };
            for (size_t k = 0; k < 3; k++) {
                float* const re = &d_planes[(2 * k * d_plane_size + nodes + i) * signals];
                float* const im = re + d_plane_size * signals;
                re[0] = re[signals - 1] = float(powers[k].real());
                im[0] = im[signals - 1] = float(powers[k].imag());
            }
        }
    }
}

} // namespace gr::fastconv::fir
