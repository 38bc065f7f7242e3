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

    static sptr make(const std::vector<double>& lowpass, int levels);

    size_t delay() const { return this->kernel().delay(); }

private:
    using wavelet_tree::taps_block::taps_block;
};

using wavelet_analysis_ff = wavelet_tree<bank_direction::analysis>;
using wavelet_synthesis_ff = wavelet_tree<bank_direction::synthesis>;

} // namespace gr::fastconv
