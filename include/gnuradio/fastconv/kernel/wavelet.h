// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/filter_bank.h>

namespace gr::fastconv {

//! The low-pass analysis filter of the Daubechies wavelet with 1 to 20 vanishing moments.
FASTCONV_API std::vector<double> daubechies(int moments);

namespace kernel {

/*!
 * An orthogonal two-channel bank in lattice form, applied again to its low-pass output.
 * One level is low[k] = sum_j lowpass[j] x[2k + 1 - j], and likewise for the high-pass
 * filter.
 *
 * With J levels, 2^J samples make one vector: a low-pass value, then 1, 2, 4, ...
 * high-pass values from level J up to level 1. Synthesis gives the samples back after
 * delay().
 */
template <bank_direction Direction>
class FASTCONV_API wavelet_tree : public typed_filter<float, float>
{
public:
    using taps_type = std::vector<double>;

    //! \copydoc gr::fastconv::wavelet_tree::make
    wavelet_tree(const taps_type& lowpass, int levels);
    ~wavelet_tree() override;

    //! Changes the filter from the next vector on. Each level keeps its past inputs.
    void set_taps(const taps_type& lowpass);
    taps_type taps() const;

    //! From the input of analysis to the output of synthesis: (taps - 2) (2^levels - 1)
    //! samples.
    size_t delay() const;

private:
    wavelet_tree(const taps_type& lowpass, size_t levels, size_t vector_length);

    void run(const void* in, size_t ninputs, void* out, size_t noutputs) override;
    void clear_state() override;
    size_t response_length() const override;

    struct FASTCONV_LOCAL impl;
    std::unique_ptr<impl> d_impl;
};

using wavelet_analysis_ff = wavelet_tree<bank_direction::analysis>;
using wavelet_synthesis_ff = wavelet_tree<bank_direction::synthesis>;

} // namespace kernel
} // namespace gr::fastconv
