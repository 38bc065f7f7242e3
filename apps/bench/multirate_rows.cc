// SPDX-License-Identifier: GPL-3.0-or-later
#include "block_work.h"
#include "flowgraph.h"
#include "limits.h"
#include "liquid.h"
#include "stock_fir.h"

#include <gnuradio/fastconv/freq_xlating_fir_filter.h>
#include <gnuradio/fastconv/ptv_fir_filter.h>
#include <gnuradio/fastconv/resampler.h>
#include <gnuradio/filter/freq_xlating_fir_filter.h>
#include <gnuradio/filter/rational_resampler.h>

namespace bench {
namespace {

using signal = buffers<gr_complex>;

race resampling(int up, int down, size_t size, size_t offset)
{
    const size_t frames = size / down, call = frames * down;
    const signal data(call + slack, frames * up + slack, offset);
    const auto kernel = std::make_shared<ours::rational_resampler_ccf>(up, down);
    race field{ { kernel_contender("ours", role::ours, kernel, data, size),
                  stock_work(gr::filter::rational_resampler_ccf::make(up, down),
                             data,
                             call,
                             frames * up) },
                fir_work(kernel->taps().size() / up, down, up) };
#ifdef HAVE_LIQUID
    std::vector<float> taps = kernel->taps();
    const size_t half_length = (taps.size() + 2 * up - 1) / (2 * up);
    taps.resize(2 * half_length * up + 1);
    const auto filter = owned(rresamp_crcf_create(up, down, half_length, taps.data()),
                              rresamp_crcf_destroy);
    field.contenders.push_back({ "liquid", role::shown, [=] {
                                    rresamp_crcf_execute_block(
                                        filter.get(), data.in(), frames, data.out());
                                    return call;
                                } });
#endif
    return field;
}

constexpr int tuning_decimation = 8;

//! Ours or the stock block.
template <class Block>
gr::block_sptr tuning_block()
{
    return Block::make(tuning_decimation, noise<float>(241), 0.1, 1);
}

race tuning(size_t call, size_t offset)
{
    std::vector<float> taps = noise<float>(241);
    const signal data(call + slack, call, offset);
    const auto kernel = std::make_shared<ours::freq_xlating_fir_filter_ccf>(
        tuning_decimation, taps, 0.1, 1);
    race field{ { kernel_contender("ours", role::ours, kernel, data, call),
                  stock_work(tuning_block<gr::filter::freq_xlating_fir_filter_ccf>(),
                             data,
                             call,
                             call / tuning_decimation) },
                fir_work(taps.size(), tuning_decimation) };
    field.needed.multiply_adds += 4; // to mix
#ifdef HAVE_LIQUID
    const auto mixer = owned(nco_crcf_create(LIQUID_NCO), nco_crcf_destroy);
    nco_crcf_set_frequency(mixer.get(), 0.6F);
    const auto filter =
        owned(firdecim_crcf_create(tuning_decimation, taps.data(), taps.size()),
              firdecim_crcf_destroy);
    field.contenders.push_back(
        { "liquid", role::shown, [=, mixed = signal(0, call)] {
             nco_crcf_mix_block_down(mixer.get(), data.in(), mixed.out(), call);
             firdecim_crcf_execute_block(
                 filter.get(), mixed.out(), call / tuning_decimation, data.out());
             return call;
         } });
#endif
    return field;
}

race in_flowgraph(const block_factory& our_block, const block_factory& stock_block)
{
    return { { flowgraph_contender("ours", role::ours, our_block),
               flowgraph_contender("stock", role::peer, stock_block) } };
}

race periodic(size_t period, size_t ntaps)
{
    const std::vector<float> taps = noise<float>(ntaps);
    const signal data(large_call + ntaps, large_call);
    const auto kernel =
        std::make_shared<ours::ptv_fir_filter_ccf>(std::vector(period, taps));
    return { { kernel_contender("ours", role::ours, kernel, data, large_call),
               stock_fir<gr_complex>(taps, 1, data, large_call) },
             fir_work(ntaps, period, period) };
}

} // namespace

void add_multirate_rows(rows& all)
{
    for (const std::array<int, 2> shape :
         { std::array{ 4, 32 }, { 7, 32 }, { 4093, 32 }, { 7, 4096 } })
        all.push_back({ "ptv fir ccf",
                        fmt::format("period {}, {} taps", shape[0], shape[1]),
                        [=] { return periodic(shape[0], shape[1]); } });

    for (const std::array<int, 2> ratio :
         { std::array{ 147, 160 }, { 3, 2 }, { 1, 5 } }) {
        const int up = ratio[0], down = ratio[1];
        const std::string name = fmt::format("resample {}/{}", up, down);
        all.push_back({ "multirate ccf", name, [=] {
                           return resampling(up, down, large_call, 0);
                       } });
        all.push_back({ "unaligned 4096 multirate", name, [=] {
                           return resampling(up, down, 4096, 3);
                       } });
        all.push_back(
            { "flowgraph", name, [=] {
                 return in_flowgraph(
                     [=] { return gr::fastconv::rational_resampler_ccf::make(up, down); },
                     [=] { return gr::filter::rational_resampler_ccf::make(up, down); });
             } });
    }

    const std::string name = "tune, 241 taps, by 8";
    all.push_back({ "multirate ccf", name, [] { return tuning(large_call, 0); } });
    all.push_back({ "unaligned 4096 multirate", name, [] { return tuning(4096, 3); } });
    all.push_back({ "flowgraph", name, [] {
                       return in_flowgraph(
                           tuning_block<gr::fastconv::freq_xlating_fir_filter_ccf>,
                           tuning_block<gr::filter::freq_xlating_fir_filter_ccf>);
                   } });
}

} // namespace bench
