// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <complex>
#include <cstddef>

namespace gr::fastconv::simd {

/*!
 * A transform of `points` complex numbers modulo z^points - j (see transform-inl.h).
 *
 * That modulus divides z^(2 points) + 1, so twice as many real samples fit, the first
 * half as real parts and the second as imaginary parts, with no step to untangle them. A
 * spectrum is 2 * points aligned floats. Forward and back multiplies by `points`.
 */
struct fft_plan {
    size_t points; //!< a power of two, at least four vectors
    const float*
        roots; //!< planes of Re r, Im r, Re r^2, ... Im r^3 for nodes below points / 2
    size_t plane_size;
};

//! Sample is float or std::complex<float>. The first `skip` results, a whole number of
//! float vectors, are dropped and the others written from y[0] on.
template <class Sample>
struct fft {
    static void forward(const fft_plan& plan, const Sample* x, float* spectrum);
    static void inverse(const fft_plan& plan, float* spectrum, size_t skip, Sample* y);
    static void convolve(const fft_plan& plan,
                         const Sample* x,
                         const float* taps,
                         float* work,
                         size_t skip,
                         Sample* y);
};

//! sum = a[0] b[0] + a[1] b[1] + ..., point by point.
void fft_multiply_sum(const fft_plan& plan,
                      const float* const* a,
                      const float* const* b,
                      size_t terms,
                      float* sum);

} // namespace gr::fastconv::simd
