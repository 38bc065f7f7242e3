// SPDX-License-Identifier: GPL-3.0-or-later
// Polyphase filter banks of M channels, whose samples lie D wide-band samples apart.
#pragma once

#include "banks/dft_batch.h"
#include "core/tape.h"
#include "fir/history.h"

namespace gr::fastconv::banks {

struct bank_shape {
    size_t channels; //!< M
    size_t spacing;  //!< D, which in a synthesizer divides M
    size_t lead = 0; //!< inputs before the one that completes the first output
    size_t turn = 0; //!< added to n in the exponent
};

//! The channel for each port.
using channel_map = std::vector<int>;

/*!
 * y_k[m] = sum_j h[j] x[n] exp(-2 pi i k n / M), where n = lead + m D - j. The terms with
 * the same n modulo M are summed first, which leaves one DFT for all channels.
 */
class analysis_bank
{
public:
    using complex = dft_batch::complex;

    analysis_bank(bank_shape shape, const std::vector<float>& taps);

    void run(const complex* x,
             size_t ninputs,
             const channel_map& map,
             complex* y,
             size_t noutputs);
    void clear();
    void continue_from(const analysis_bank& former);

private:
    void transform(const complex* window, size_t count);

    bank_shape d_shape;
    size_t d_ntaps;
    size_t d_window;
    aligned_vector<float> d_taps;
    fir::history<complex> d_history;
    dft_batch d_dft;
    int64_t d_next = 0; // output
};

/*!
 * y[n] = sum_m h[n - m D] V_m[n modulo M], where V_m is the inverse DFT of the channels'
 * samples number m.
 */
class synthesis_bank
{
public:
    using complex = dft_batch::complex;

    synthesis_bank(bank_shape shape, const std::vector<float>& taps);

    void run(const complex* x,
             size_t ninputs,
             const channel_map& map,
             complex* y,
             size_t noutputs);
    void clear();
    void continue_from(const synthesis_bank& former);

private:
    bank_shape d_shape;
    size_t d_rows;
    aligned_vector<float> d_taps;
    dft_batch d_dft;
    tape<complex> d_transformed;
    size_t d_offset; // of the next output, modulo M
};

} // namespace gr::fastconv::banks
