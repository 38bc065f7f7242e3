// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// Many decimators on one input, by overlap-save on its phases. The forward transforms
// have a phase in each lane, and all that follows a channel in each. A value is a vector
// of real parts and then one of imaginary parts.

#include "simd/transform/fft.h"

namespace gr::fastconv::simd {

//! Where spectra lie: for each point, each block has a row of real parts, one for each
//! phase, and then a row of imaginary parts.
struct phase_spectra {
    fft_plan plan;
    float* data;
    size_t row;    //!< whole vectors
    size_t phases; //!< the last ones of a row; the others are padding
    size_t blocks;

    float* at(size_t point, size_t block) const
    {
        return data + (point * blocks + block) * 2 * row;
    }
};

//! Transforms one block. Its frame n is a row of samples from x[n * step] on, or zeros
//! from number \p frames on. \p work has room for a value for each point.
template <class Sample>
void transform_phases(const phase_spectra& spectra,
                      size_t block,
                      const Sample* x,
                      size_t step,
                      size_t frames,
                      float* work);

//! sums[block][point] = the sum over the phases of spectrum times factors[point][phase].
void sum_phases(const phase_spectra& spectra, const float* factors, float* sums);

//! sums[places[i]] = row i of \p bins, which has one for each lane, times gains[i].
void weigh_bins(const std::complex<float>* bins,
                const float* gains,
                const size_t* places,
                size_t points,
                float* sums);

//! The rows of outputs that one block gives to a vector of channels.
struct channel_outputs {
    size_t skip;        //!< results that have wrapped round
    size_t count;       //!< rows to write
    size_t channels;    //!< lanes to write
    const float* turns; //!< a value for each row, to multiply it by
    const float* start; //!< a value to multiply all rows by
    std::complex<float>* y;
    size_t y_step;
};

//! The inverse transform of a block's sums, which it destroys.
void finish_channels(const fft_plan& plan, float* sums, const channel_outputs& outputs);

} // namespace gr::fastconv::simd
