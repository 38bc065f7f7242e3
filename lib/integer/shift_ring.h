// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "simd/integer/fixed_point.h"

namespace gr::fastconv::integer {

/*!
 * The integers modulo 2^bits + Sign, where doubling is a rotation of the bits: Fermat
 * numbers for +1 and Mersenne numbers for -1. Residues are those nearest to zero, so Word
 * needs just twice the bits.
 */
template <class Word, int Sign>
class shift_ring
{
public:
    explicit shift_ring(int bits) : d_bits(bits), d_modulus((Word(1) << bits) + Sign) {}

    //! Takes anything up to a product of two residues, since 2^bits is -Sign.
    Word reduce(Word value) const
    {
        const Word folded =
            (value & ((Word(1) << d_bits) - 1)) - Sign * (value >> d_bits);
        return folded > d_modulus / 2 ? folded - d_modulus : folded;
    }

    Word from_integer(int64_t value) const
    {
        return reduce(d_bits >= 32 ? Word(value) : Word(value % int64_t(d_modulus)));
    }

    //! value * 2^exponent, for an exponent below twice the bits.
    Word shifted(Word value, int exponent) const
    {
        if (exponent >= d_bits)
            return shifted(-Sign * value, exponent - d_bits);
        return reduce(value *
                      (Word(1) << exponent)); // a shift, but defined for negative values
    }

private:
    int d_bits;
    Word d_modulus;
};

} // namespace gr::fastconv::integer
