// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// Our banks with the ports and the methods of the stock ones. They serve only as
// stand-ins.

#include <gnuradio/fastconv/filter_block.h>

namespace gr::fastconv::stock {

using branch_taps = std::vector<std::vector<float>>;

//! Takes the wide-band stream as one input for each of its phases.
class FASTCONV_API pfb_channelizer_ccf final : public filter_block
{
public:
    using taps_type = std::vector<float>;

    static std::shared_ptr<pfb_channelizer_ccf>
    make(int numchans, const taps_type& taps, float oversample_rate);
    using filter_block::filter_block;

    void set_taps(const taps_type& taps);
    branch_taps taps() const;

    //! Outputs that \p map does not reach keep their channels.
    void set_channel_map(const std::vector<int>& map);
    std::vector<int> channel_map() const;

private:
    void apply_taps(const pmt::pmt_t& value) override;

    std::vector<int> d_given_map;
};

//! With \p twox, there are twice as many channels as inputs, at half the spacing.
class FASTCONV_API pfb_synthesizer_ccf final : public filter_block
{
public:
    using taps_type = std::vector<float>;

    static std::shared_ptr<pfb_synthesizer_ccf>
    make(int numchans, const taps_type& taps, bool twox = false);
    using filter_block::filter_block;

    void set_taps(const taps_type& taps);
    branch_taps taps() const;

    //! Of two inputs on one channel, the later counts.
    void set_channel_map(const std::vector<int>& map);
    std::vector<int> channel_map() const { return d_given_map; }

    int interpolation() const { return input_signature()->max_streams(); }
    void set_interpolation(int interpolation);

    bool check_topology(int ninputs, int noutputs) override;

private:
    void apply_taps(const pmt::pmt_t& value) override;
    void route();

    std::vector<int> d_given_map, d_map; // the latter for every channel
    int d_connected = 0;
};

class FASTCONV_API filterbank_vcvcf final : public filter_block
{
public:
    using taps_type = branch_taps;

    static std::shared_ptr<filterbank_vcvcf> make(const taps_type& taps);
    using filter_block::filter_block;

    void set_taps(const taps_type& taps);
    branch_taps taps() const;

private:
    void apply_taps(const pmt::pmt_t& value) override;
};

} // namespace gr::fastconv::stock
