// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <cstdint>

namespace gr::fastconv::simd {

/*!
 * A transform of `points` integers modulo a prime below 2^49, held in doubles (see
 * transform-inl.h). A spectrum is `points` aligned doubles. Forward and back multiplies
 * by `points`.
 */
struct ntt_plan {
    size_t points; //!< a power of two, at least four vectors
    double prime;
    const double*
        roots; //!< planes of r, r^2, jr and their inverses, for nodes below points / 2
    size_t plane_size;
};

/*!
 * In is int16_t or int32_t. Results are the residues nearest to zero. The first `skip` of
 * them, a whole number of vectors, are dropped and the others written from y[0] on.
 */
template <class In>
struct ntt {
    static void forward(const ntt_plan& plan, const In* x, double* spectrum);
    static void convolve(const ntt_plan& plan,
                         const In* x,
                         const double* taps,
                         double* work,
                         size_t skip,
                         int64_t* y);
};

void ntt_inverse(const ntt_plan& plan, double* spectrum, size_t skip, int64_t* y);

//! Multiplies a spectrum by a residue. That also makes it small enough to be `taps` or
//! `b`.
void ntt_scale(const ntt_plan& plan, int64_t factor, double* spectrum);

//! sum = a[0] b[0] + a[1] b[1] + ..., point by point. Each spectrum begins at \p offset.
void ntt_multiply_sum(const ntt_plan& plan,
                      const double* const* a,
                      const double* const* b,
                      size_t terms,
                      const double* addend,
                      size_t offset,
                      double* sum);

//! high = (high - low) * factor modulo the prime. \p count is a whole number of vectors.
void ntt_second_digit(const ntt_plan& plan,
                      int64_t factor,
                      const int64_t* low,
                      size_t count,
                      int64_t* high);

} // namespace gr::fastconv::simd
