// SPDX-License-Identifier: GPL-3.0-or-later
// The levels of a wavelet tree at work. Level 0 is the fastest.
#pragma once

#include "core/tape.h"
#include "simd/banks/lattice.h"

namespace gr::fastconv::banks {

/*!
 * What both directions share. The lattice has no state: each piece begins with the latest
 * inputs of the piece before, which its delays use up.
 */
class wavelet_levels
{
public:
    void clear();
    void continue_from(const wavelet_levels& former);

protected:
    wavelet_levels(std::vector<simd::rotation> stages, size_t levels);

    std::vector<simd::rotation> d_stages;
    size_t d_levels;
    size_t d_vector_length;
    size_t d_piece;      // samples at a time, in whole vectors
    size_t d_past_pairs; // that a lattice uses up
    std::vector<tape<float>> d_tapes;
    size_t d_pending = 0; // samples that do not yet make a vector
    aligned_vector<float> d_first;
    aligned_vector<float> d_second;
};

class wavelet_analysis : public wavelet_levels
{
public:
    wavelet_analysis(std::vector<simd::rotation> stages, size_t levels);
    void run(const float* x, size_t ninputs, float* y);

private:
    void analyse(size_t vectors, float* y);
};

class wavelet_synthesis : public wavelet_levels
{
public:
    wavelet_synthesis(std::vector<simd::rotation> stages, size_t levels);
    void run(const float* x, size_t ninputs, float* y);

private:
    size_t detail_delay(size_t level) const;
    void synthesise(const float* x, size_t vectors, float* y);
};

} // namespace gr::fastconv::banks
