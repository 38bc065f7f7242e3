// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/engines/fft_roots.h"
#include "fir/history.h"
#include "tuning/channel_tuning.h"
#include "tuning/nearby_bins.h"

#include <memory>
#include <optional>

namespace gr::fastconv::tuning {

/*!
 * Tuners that share one forward transform. At a steady frequency, mixing and then
 * filtering is filtering with rotated taps and then mixing, at the output rate:
 *
 *     y[m] = exp(j phase[m D]) sum_k taps[k] exp(-j step k) x[m D - k]
 *
 * The sum is D short convolutions, one for each phase of the input. They are done by
 * overlap-save, and added before the inverse transform. No state lasts beyond a call.
 * To drop the stop band, nearby_bins takes the place of that sum.
 */
class shared_tuners
{
public:
    //! The sizes, which are all that the cost depends on.
    struct layout {
        layout(size_t ntaps, size_t decimation, size_t nchannels, bool drops);

        //! Estimated nanoseconds for all channels.
        double cost(size_t noutputs) const;

        size_t decimation, nchannels;
        bool drops;   //!< the stop band
        size_t lanes; //!< the channels in a group
        size_t groups;
        size_t phases; //!< that meet a tap
        size_t row;    //!< those, in whole vectors
        size_t lags;   //!< the frames that an output depends on
        size_t points; //!< the frames in a block
        size_t hop;    //!< the outputs of a block
        size_t batch;  //!< the blocks whose spectra are kept at once
    };

    //! What a frequency changes, ready to be put in a channel's lane.
    struct channel_tables {
        aligned_vector<float> spectra;
        angle output_step;
        nearby_bins::tables nearby;
    };

    shared_tuners(const layout& sizes, std::vector<float> taps);

    fir::lookback need() const;
    double cost(size_t noutputs) const { return d_sizes.cost(noutputs); }

    //! A user who drops the stop band has it dropped, unless a call is too small for a
    //! block.
    bool always_takes(size_t noutputs) const
    {
        return d_sizes.drops && 4 * noutputs >= d_sizes.hop;
    }

    //! May be called during run().
    channel_tables prepare(const oscillator& wave) const;
    void tune(size_t channel, const channel_tables& tables);

    //! \p count rows of outputs from number \p first on, as if no channel were ever
    //! retuned.
    template <class Sample>
    void run(const std::vector<channel_tuning>& tunings,
             fir::history<Sample>& x,
             int64_t first,
             size_t count,
             std::complex<float>* y);

private:
    simd::phase_spectra spectra_in(float* data, size_t blocks) const;
    void finish_group(size_t group, size_t count, std::complex<float>* y);

    const layout d_sizes;
    const std::vector<float> d_taps;
    const std::shared_ptr<const fir::fft_roots> d_roots;
    std::optional<nearby_bins> d_nearby;
    aligned_vector<float> d_factors; // a value for each group, point and phase
    aligned_vector<float> d_turns;   // a value for each group and output of a block
    std::vector<std::complex<double>> d_block_turns, d_phasors; // for each channel
    aligned_vector<float> d_spectra, d_sums, d_start;
};

} // namespace gr::fastconv::tuning
