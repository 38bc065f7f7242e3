// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/filter_bank.h>

#include "blocks/make_block.h"

namespace gr::fastconv {

template <bank_direction Direction>
auto filter_bank<Direction>::make(int numchans,
                                  const std::vector<float>& taps,
                                  int oversample,
                                  const std::vector<int>& channel_map) -> sptr
{
    return around(Direction == bank_direction::analysis ? "channelizer_ccf"
                                                        : "synthesizer_ccf",
                  std::make_unique<kernel::filter_bank<Direction>>(
                      numchans, taps, oversample, channel_map));
}

template <bank_direction Direction>
auto filter_bank<Direction>::like_stock(int numchans,
                                        const std::vector<float>& taps,
                                        int decimation,
                                        const std::vector<int>& channel_map) -> sptr
{
    return around(Direction == bank_direction::analysis ? "pfb_channelizer_ccf"
                                                        : "pfb_synthesizer_ccf",
                  kernel::filter_bank<Direction>::like_stock(
                      numchans, taps, decimation, channel_map));
}

template <bank_direction Direction>
auto filter_bank<Direction>::around(
    const char* name, std::unique_ptr<kernel::filter_bank<Direction>> kernel) -> sptr
{
    constexpr bool analyses = Direction == bank_direction::analysis;
    const sptr block = gnuradio::make_block_sptr<filter_bank>(
        name,
        std::move(kernel),
        analyses ? filter_block::ports::output_channels
                 : filter_block::ports::input_channels);
    block->add_message_control(
        "channel_map", [self = block.get()](const pmt::pmt_t& message) {
            self->set_channel_map(
                from_pmt<std::vector<int>>(payload(message, "channel_map")));
        });
    return block;
}

template <bank_direction Direction>
auto wavelet_tree<Direction>::make(const std::vector<double>& lowpass, int levels) -> sptr
{
    return gnuradio::make_block_sptr<wavelet_tree>(
        Direction == bank_direction::analysis ? "wavelet_analysis_ff"
                                              : "wavelet_synthesis_ff",
        std::make_unique<kernel::wavelet_tree<Direction>>(lowpass, levels));
}

template class filter_bank<bank_direction::analysis>;
template class filter_bank<bank_direction::synthesis>;
template class wavelet_tree<bank_direction::analysis>;
template class wavelet_tree<bank_direction::synthesis>;

} // namespace gr::fastconv
