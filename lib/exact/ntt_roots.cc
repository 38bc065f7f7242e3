// SPDX-License-Identifier: GPL-3.0-or-later
#include "exact/ntt_roots.h"

#include "core/numbers.h"
#include "simd/integer/fixed_point.h"

namespace gr::fastconv::integer {
namespace {

struct residue {
    int64_t value; // from 0 up to the prime
    int64_t prime;

    residue operator*(residue other) const
    {
        return { int64_t(int128(value) * other.value % prime), prime };
    }
    int64_t nearest_zero() const { return value > prime / 2 ? value - prime : value; }
    residue inverse() const { return power(prime - 2); }

    residue power(int64_t exponent) const
    {
        residue result{ 1, prime };
        for (residue square = *this; exponent > 0;
             exponent /= 2, square = square * square)
            if (exponent % 2 == 1)
                result = result * square;
        return result;
    }
};

} // namespace

int64_t inverse_modulo(int64_t value, int64_t prime)
{
    return residue{ value % prime, prime }.inverse().nearest_zero();
}

// The tree is that of fft_roots, with a root of order m in place of exp(2 pi j / m).
ntt_roots::ntt_roots(size_t points, int64_t prime)
    : d_prime(prime), d_plane_size(points / 2 + 40), d_planes(6 * d_plane_size)
{
    // The powers of a non-square include a root of every order 2^k that divides prime
    // - 1.
    residue generator{ 2, prime };
    while (generator.power(prime / 2).value == 1)
        generator.value++;

    for (double* planes : { d_planes.data(), d_planes.data() + 3 * d_plane_size }) {
        const residue j = generator.power(prime / 4);
        for (unsigned level = 0; (size_t(2) << level) < points; level++) {
            const size_t nodes = size_t(1) << level;
            residue root = generator.power(prime / int64_t(16 * nodes));
            const residue step = root.power(4);
            for (size_t k = 0; k < nodes; k++, root = root * step) {
                double* const node = planes + nodes + reverse_bits(k, level);
                node[0] = double(root.nearest_zero());
                node[d_plane_size] = double((root * root).nearest_zero());
                node[2 * d_plane_size] = double((root * j).nearest_zero());
            }
        }
        generator = generator.inverse();
    }
}

} // namespace gr::fastconv::integer
