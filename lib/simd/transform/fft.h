// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "simd/parts.h"

namespace gr::fastconv::simd {

//! A transform of `points` complex numbers modulo z^points - j (see transform-inl.h).
struct fft_plan {
    size_t points; //!< a power of two, at least four vectors
    const float*
        roots; //!< planes of Re r, Im r, Re r^2, ... Im r^3, for points / 2 nodes
    size_t plane_size;
};

//! The sums that multiply_ahead() makes. More would leave more terms to each block.
inline constexpr size_t blocks_ahead = 4;

//! Rounding error grows with the length of a running sum.
inline constexpr size_t most_spectrum_terms = 128;

/*!
 * Convolution of blocks of samples with blocks of taps.
 *
 * The modulus divides z^(2 points) + 1, so with real taps twice as many samples fit: the
 * first half as real parts and the second as imaginary parts, with no step to untangle
 * them. I and Q are then two real signals in neighbouring lanes, which share their roots
 * and factors, and are never pulled apart.
 *
 * A spectrum is aligned, and as large as its block. The first `skip` results, a whole
 * number of vectors, are dropped and the others written from y[0] on.
 */
template <class Sample, class Tap>
struct fft {
    //! The signals that are transformed side by side. Each root lies there as often.
    static constexpr size_t signals = parts<Sample> / parts<Tap>;

    static constexpr size_t points(size_t length) { return length * parts<Tap> / 2; }

    static void forward(const fft_plan& plan, const Sample* x, float* spectrum);
    static void inverse(const fft_plan& plan, float* spectrum, size_t skip, Sample* y);

    //! From the spectrum of taps (in every signal) to what multiplies other spectra: it
    //! has the scale of the inverse in it, and is as large as the block of taps.
    static void to_factors(const fft_plan& plan, const float* spectrum, float* factors);

    //! The largest squared magnitude in a spectrum.
    static float peak_norm(const fft_plan& plan, const float* spectrum);

    //! sum = addend + spectra[0] factors[0] + spectra[1] factors[1] + ..., point by
    //! point. The addend may be null.
    static void multiply_sum(const fft_plan& plan,
                             const float* const* spectra,
                             const float* const* factors,
                             size_t terms,
                             const float* addend,
                             float* sum);

    //! sums[i] = the sum of spectra[k - i step] factors[k] over k from i step on, for
    //! i < blocks_ahead and up to most_spectrum_terms terms.
    static void multiply_ahead(const fft_plan& plan,
                               const float* const* spectra,
                               const float* const* factors,
                               size_t terms,
                               size_t step,
                               float* const* sums);

    static void convolve(const fft_plan& plan,
                         const Sample* x,
                         const float* factors,
                         float* work,
                         size_t skip,
                         Sample* y);
};

} // namespace gr::fastconv::simd
