// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/aligned_vector.h"
#include "core/numbers.h"
#include "simd/tuning/mix.h"

namespace gr::fastconv::tuning {

//! A phase in 2^-64 turns. It wraps by itself and never drifts.
using angle = uint64_t;

inline angle angle_of(long double turns)
{
    const long double fraction = turns - std::floor(turns);
    return fraction < 1 ? angle(std::ldexp(fraction, 64)) : 0;
}

inline std::complex<double> phasor(angle phase)
{
    return std::polar(1.0, pi * 0x1p-63 * double(int64_t(phase)));
}

//! exp(j (phase + n step)) for one step.
class oscillator
{
public:
    explicit oscillator(angle step)
        : d_step(step),
          d_table(2 * simd::mix_tile),
          d_tile_turn(phasor(step * simd::mix_tile))
    {
        for (size_t k = 0; k < simd::mix_tile; k++) {
            const std::complex<float> w(phasor(step * k));
            d_table[k] = { w.real(), w.real() };
            d_table[simd::mix_tile + k] = { -w.imag(), w.imag() };
        }
    }

    angle step() const { return d_step; }

    //! Multiplies \p x by it, and moves \p phase on.
    template <class Sample>
    void mix(angle& phase, const Sample* x, size_t count, std::complex<float>* y) const
    {
        simd::mix(x, count, phasor(phase), d_table.data(), d_tile_turn, y);
        phase += d_step * count;
    }

private:
    angle d_step;
    aligned_vector<std::complex<float>> d_table;
    std::complex<double> d_tile_turn;
};

} // namespace gr::fastconv::tuning
