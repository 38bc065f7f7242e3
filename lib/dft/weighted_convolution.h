// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/engines/fft_convolver.h"
#include "simd/target.h"
#include "tuning/oscillator.h"

#include <gnuradio/gr_complex.h>
#include <volk/volk.h>

namespace gr::fastconv::dft {

inline gr_complex turned(long double turns)
{
    return gr_complex(tuning::phasor(tuning::angle_of(turns)));
}

//! What both ways to a DFT come to: weights, a convolution modulo z^N - j, and more
//! weights.
class weighted_convolution
{
public:
    static size_t shortest() { return 4 * simd::lanes<float>(); }

    //! There are N \p taps. The results begin at number \p first.
    weighted_convolution(aligned_vector<gr_complex> before,
                         const aligned_vector<gr_complex>& taps,
                         size_t first,
                         aligned_vector<gr_complex> after)
        : d_convolver(taps.size()),
          d_before(std::move(before)),
          d_after(std::move(after)),
          d_skip(first - first % simd::lanes<float>()),
          d_offset(first - d_skip),
          d_factors(d_convolver.taps_bytes()),
          d_work(d_convolver.spectrum_bytes()),
          d_padded(taps.size()),
          d_results(taps.size() - d_skip)
    {
        d_convolver.prepare(taps.data(), d_factors.data());
    }

    void run(const gr_complex* x, gr_complex* y)
    {
        volk_32fc_x2_multiply_32fc(d_padded.data(), x, d_before.data(), d_before.size());
        d_convolver.convolve(
            d_padded.data(), d_factors.data(), d_work.data(), d_skip, d_results.data());
        volk_32fc_x2_multiply_32fc(
            y, &d_results[d_offset], d_after.data(), d_after.size());
    }

private:
    fir::fft_convolver<fir::signature<gr_complex, gr_complex, gr_complex>> d_convolver;
    aligned_vector<gr_complex> d_before, d_after;
    size_t d_skip, d_offset;
    aligned_vector<std::byte> d_factors, d_work;
    aligned_vector<gr_complex> d_padded, d_results;
};

} // namespace gr::fastconv::dft
