// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/aligned_vector.h"
#include "simd/exact/ntt.h"

namespace gr::fastconv::integer {

//! The two largest primes below 2^49 that have roots of unity of order 2^28.
inline constexpr int64_t primes[] = { 0x1ffffc0000001, 0x1fffe00000001 };

//! The inverse of \p value that is nearest to zero.
int64_t inverse_modulo(int64_t value, int64_t prime);

//! The roots of the transform's tree modulo a prime. A table serves all smaller
//! transforms too.
class ntt_roots
{
public:
    ntt_roots(size_t points, int64_t prime);

    simd::ntt_plan plan(size_t points) const
    {
        return { points, double(d_prime), d_planes.data(), d_plane_size };
    }

private:
    int64_t d_prime;
    size_t d_plane_size;
    aligned_vector<double> d_planes;
};

} // namespace gr::fastconv::integer
