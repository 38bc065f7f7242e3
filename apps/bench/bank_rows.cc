// SPDX-License-Identifier: GPL-3.0-or-later
#include "block_work.h"
#include "flowgraph.h"
#include "liquid.h"
#include "python_peer.h"
#include "signals.h"

#include "stock/banks.h"

#include <gnuradio/blocks/stream_to_streams.h>
#include <gnuradio/fastconv/filter_bank.h>
#include <gnuradio/filter/pfb_channelizer_ccf.h>
#include <gnuradio/filter/pfb_synthesizer_ccf.h>
#include <gnuradio/hier_block2.h>
#include <spdlog/fmt/fmt.h>

namespace bench {
namespace {

constexpr size_t taps_a_channel = 12;

//! Rates are in wide-band samples.
race bank(bool analyses, int channels)
{
    std::vector<float> taps = noise<float>(taps_a_channel * channels);
    const buffers<gr_complex> data(large_call, large_call);
    race field{
        { analyses
              ? kernel_contender("ours",
                                 role::ours,
                                 std::make_shared<ours::channelizer_ccf>(channels, taps),
                                 data,
                                 large_call)
              : kernel_contender("ours",
                                 role::ours,
                                 std::make_shared<ours::synthesizer_ccf>(channels, taps),
                                 data,
                                 large_call / channels,
                                 channels) },
        { 2 * taps_a_channel + 3 * std::log2(channels), 16 }
    };
#ifdef HAVE_LIQUID
    const auto peer =
        owned(firpfbch_crcf_create(analyses ? LIQUID_ANALYZER : LIQUID_SYNTHESIZER,
                                   channels,
                                   taps_a_channel,
                                   taps.data()),
              firpfbch_crcf_destroy);
    const auto execute =
        analyses ? firpfbch_crcf_analyzer_execute : firpfbch_crcf_synthesizer_execute;
    field.contenders.push_back({ "liquid", role::peer, [=] {
                                    for (size_t at = 0; at < large_call; at += channels)
                                        execute(
                                            peer.get(), data.in() + at, data.out() + at);
                                    return large_call;
                                } });
#endif
    return field;
}

//! The work of the block's own thread, with a port for each channel. Rates are for one
//! port.
race synthesizer_stand_in(int channels)
{
    constexpr size_t call = 256;
    const std::vector<float> taps = noise<float>(taps_a_channel * channels);
    const buffers<gr_complex> data(channels * (call + slack), channels * call);
    const auto with = [&](const char* name, role part, const gr::block_sptr& block) {
        block->check_topology(channels, 1);
        return block_work(name, part, block, data, call, channels * call, channels);
    };
    return { { with("ours",
                    role::ours,
                    gr::fastconv::stock::pfb_synthesizer_ccf::make(channels, taps)),
               with("stock",
                    role::peer,
                    gr::filter::pfb_synthesizer_ccf::make(channels, taps)) } };
}

//! What pfb.channelizer_ccf builds in Python.
gr::basic_block_sptr stock_channelizer(int channels, const std::vector<float>& taps)
{
    const auto whole = gr::make_hier_block2(
        "pfb_channelizer",
        gr::io_signature::make(1, 1, sizeof(gr_complex)),
        gr::io_signature::make(channels, channels, sizeof(gr_complex)));
    const auto dealer = gr::blocks::stream_to_streams::make(sizeof(gr_complex), channels);
    const auto filters = gr::filter::pfb_channelizer_ccf::make(channels, taps, 1);
    whole->connect(whole, 0, dealer, 0);
    for (int port = 0; port < channels; port++) {
        whole->connect(dealer, port, filters, port);
        whole->connect(filters, port, whole, port);
    }
    return whole;
}

race channelizer_in_flowgraph(int channels)
{
    const std::vector<float> taps = noise<float>(taps_a_channel * channels);
    return { { flowgraph_contender(
                   "ours",
                   role::ours,
                   [=] { return gr::fastconv::channelizer_ccf::make(channels, taps); },
                   channels),
               flowgraph_contender(
                   "stock",
                   role::peer,
                   [=] { return stock_channelizer(channels, taps); },
                   channels) } };
}

race wavelets()
{
    constexpr int levels = 5;
    const buffers<float> data(large_call, large_call);
    race field{ { kernel_contender("analysis",
                                   role::ours,
                                   std::make_shared<ours::wavelet_analysis_ff>(
                                       gr::fastconv::daubechies(4), levels),
                                   data,
                                   large_call),
                  kernel_contender("synthesis",
                                   role::shown,
                                   std::make_shared<ours::wavelet_synthesis_ff>(
                                       gr::fastconv::daubechies(4), levels),
                                   data,
                                   large_call >> levels,
                                   1 << levels) },
                { 16, 8 } };
    add_python_peer(
        field,
        "wavedec",
        fmt::format("import pywt; x = noise({}).astype(numpy.float32)", large_call),
        R"(pywt.wavedec(x, "db4", "zero", 5))");
    return field;
}

} // namespace

void add_bank_rows(rows& all)
{
    for (const bool analyses : { true, false })
        for (const int channels : { 16, 64, 1024 })
            all.push_back({ analyses ? "channelizer" : "synthesizer",
                            fmt::format("{} channels", channels),
                            [=] { return bank(analyses, channels); } });
    all.push_back({ "stand-in", "pfb_synthesizer_ccf, 16 channels", [] {
                       return synthesizer_stand_in(16);
                   } });
    all.push_back({ "flowgraph", "channelizer, 64 channels", [] {
                       return channelizer_in_flowgraph(64);
                   } });
    all.push_back({ "wavelets", "db4, 5 levels", wavelets });
}

} // namespace bench
