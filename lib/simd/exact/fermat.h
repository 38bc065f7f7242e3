// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <cstdint>

namespace gr::fastconv::simd {

/*!
 * Transforms modulo 2^bits + 1, with a separate block in each 32-bit lane.
 *
 * A residue is one to four digits of 16 bits (one of 8 for 2^8 + 1), each in a vector of
 * its own. The rest of a lane is room for sums, so a butterfly never has to reduce. A
 * work area is aligned, and has the digits of point 0, then those of point 1, and so on.
 */
struct fermat_plan {
    size_t length; //!< a power of two, up to 4 bits
    int bits;      //!< 8, 16, 32 or 64

    int digit_bits() const { return bits < 16 ? bits : 16; }
    size_t digits() const { return bits / digit_bits(); }
};

//! Transforms the samples in the lowest digits of \p work. The spectrum's vectors go \p
//! stride apart.
void fermat_forward(const fermat_plan& plan,
                    int32_t* work,
                    int32_t* spectra,
                    size_t stride);

/*!
 * Adds to \p work, for each term t, the spectra that begin t lanes earlier times factor
 * t. \p factors is laid out like spectra, with a term in each lane.
 */
void fermat_multiply_add(const fermat_plan& plan,
                         const int32_t* spectra,
                         size_t stride,
                         const int32_t* factors,
                         size_t factor_stride,
                         size_t terms,
                         int32_t* work);

//! In place. The digits, each with its weight, then add up to the residue nearest to
//! zero.
void fermat_inverse(const fermat_plan& plan, int32_t* work);

} // namespace gr::fastconv::simd
