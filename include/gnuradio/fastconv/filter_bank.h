// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/fir_block.h>
#include <gnuradio/fastconv/kernel/filter_bank.h>
#include <gnuradio/fastconv/kernel/wavelet.h>

namespace gr::fastconv {

/*!
 * A channelizer or synthesizer, with a port for each mapped channel. See
 * kernel::filter_bank. The message port `channel_map` takes a vector of channels.
 */
template <bank_direction Direction>
class FASTCONV_API filter_bank : public taps_block<kernel::filter_bank<Direction>>
{
public:
    using sptr = std::shared_ptr<filter_bank>;

    /*!
     * \brief Makes a channelizer or a synthesizer for evenly spaced channels.
     *
     * \param numchans the number of channels M; 2 to 65,536
     * \param taps a low-pass filter at the wide-band rate, of up to 2^24 finite values.
     *        If there are none, it is channelizer_prototype(), times D in a
     *        synthesizer.
     * \param oversample a channel's sample rate over the spacing of the channels; a
     *        divisor of numchans
     * \param channel_map the channel for each port, from 0 to M - 1; if empty, all
     *        channels in order
     * \throws std::invalid_argument if an argument is out of its range
     */
    static sptr make(int numchans,
                     const std::vector<float>& taps,
                     int oversample = 1,
                     const std::vector<int>& channel_map = {});

    //! See kernel::filter_bank::like_stock().
    static sptr like_stock(int numchans,
                           const std::vector<float>& taps,
                           int decimation,
                           const std::vector<int>& channel_map = {});

    void set_channel_map(const std::vector<int>& channel_map)
    {
        this->kernel().set_channel_map(channel_map);
    }
    std::vector<int> channel_map() const { return this->kernel().channel_map(); }
    double channel_frequency(int channel, double sample_rate = 1) const
    {
        return this->kernel().channel_frequency(channel, sample_rate);
    }

private:
    using filter_bank::taps_block::taps_block;
    static sptr around(const char* name,
                       std::unique_ptr<kernel::filter_bank<Direction>> kernel);
};

using channelizer_ccf = filter_bank<bank_direction::analysis>;
using synthesizer_ccf = filter_bank<bank_direction::synthesis>;

//! Between samples and vectors of wavelet coefficients. See kernel::wavelet_tree.
template <bank_direction Direction>
class FASTCONV_API wavelet_tree : public taps_block<kernel::wavelet_tree<Direction>>
{
public:
    using sptr = std::shared_ptr<wavelet_tree>;

    /*!
     * \brief Makes a wavelet analysis or synthesis.
     *
     * \param lowpass the analysis filter, for either direction: an even number of taps,
     *        up to 128, which are orthonormal to their own even shifts within 1e-6.
     *        Python also takes the names "haar" and "db1" to "db20".
     * \param levels how often the low band is split; 1 to 16
     * \throws std::invalid_argument if an argument is out of its range
     */
    static sptr make(const std::vector<double>& lowpass, int levels);

    size_t delay() const { return this->kernel().delay(); }

private:
    using wavelet_tree::taps_block::taps_block;
};

using wavelet_analysis_ff = wavelet_tree<bank_direction::analysis>;
using wavelet_synthesis_ff = wavelet_tree<bank_direction::synthesis>;

} // namespace gr::fastconv
