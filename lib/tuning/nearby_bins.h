// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "banks/dft_batch.h"
#include "simd/banks/channels.h"
#include "tuning/oscillator.h"

namespace gr::fastconv::tuning {

/*!
 * The spectrum of a whole block of P frames of D samples, from which each channel takes
 * only the P bins around its centre. With N = P D, bin m is
 *
 *     B[m] = sum_n x[n] w^n,  w = exp(2 pi j (m + 1/4) / N)
 *
 * The quarter makes w^D a root of z^P - j, as the short inverse transforms need. A
 * channel's bins go to the roots from number 0 on, which shifts its outputs by its first
 * bin.
 */
class nearby_bins
{
public:
    using complex = std::complex<float>;

    //! With more, single precision could not tell neighbouring roots apart.
    static constexpr size_t most_lags = 1 << 16;

    nearby_bins(const simd::fft_plan& frames, size_t decimation, size_t nchannels);

    //! What a frequency changes.
    struct tables {
        size_t first = 0;
        std::vector<complex> gains;
    };

    //! From a channel's exact \p factors and its oscillator's \p step. May be called
    //! during the others.
    tables prepare(const simd::phase_spectra& factors, angle step) const;
    void tune(size_t channel, const tables& tuned);

    //! The phase that undoes that shift, for each frame.
    angle shift_of(const tables& tuned) const;

    //! Of \p count samples, and zeros after them.
    template <class Sample>
    void transform(const Sample* x, size_t count)
    {
        angle phase = 0;
        d_quarter_bin.mix(phase, x, count, d_dft.input(0));
        finish_transform(count);
    }

    //! Writes the weighted bins of a vector of channels, as simd::sum_phases() would.
    void weigh(size_t group, float* sums);

private:
    void finish_transform(size_t count);

    const size_t d_points, d_size, d_lanes;
    const oscillator d_quarter_bin;
    std::vector<size_t> d_places; // of each root in the short transforms' order
    banks::dft_batch d_dft;
    std::vector<const complex*> d_firsts; // for each channel, in the spectrum
    aligned_vector<float> d_gains;        // a value for each group and bin
    aligned_vector<complex> d_gathered;
};

} // namespace gr::fastconv::tuning
