// SPDX-License-Identifier: GPL-3.0-or-later
#include "block_work.h"
#include "liquid.h"

#include <gnuradio/fastconv/arbitrary_resampler.h>
#include <gnuradio/fastconv/averages.h>
#include <gnuradio/fastconv/hilbert.h>
#include <gnuradio/filter/dc_blocker_cc.h>
#include <gnuradio/filter/dc_blocker_ff.h>
#include <gnuradio/filter/firdes.h>
#include <gnuradio/filter/hilbert_fc.h>
#include <gnuradio/filter/mmse_resampler_cc.h>
#include <gnuradio/filter/pfb_arb_resampler_ccf.h>
#include <gnuradio/filter/single_pole_iir_filter_cc.h>
#include <gnuradio/filter/single_pole_iir_filter_ff.h>

namespace bench {
namespace {

//! 32 phases. The filter grows as the rate falls below 1, to keep aliases out.
race arbitrary_resampling(float rate)
{
    constexpr int phases = 32;
    const float band = std::min(rate, 1.0F);
    const std::vector<float> taps =
        gr::filter::firdes::low_pass(phases, phases, 0.4 * band, 0.19 * band);
    race field =
        beside_stock<gr_complex>(gr::fastconv::pfb_arb_resampler_ccf::make(rate, taps),
                                 gr::filter::pfb_arb_resampler_ccf::make(rate, taps),
                                 rate);
    field.figures["taps"] = double(taps.size());
#ifdef HAVE_LIQUID
    const auto filter = owned(
        resamp_crcf_create(rate, taps.size() / (2 * phases), 0.4F * band, 53, phases),
        resamp_crcf_destroy);
    const size_t call = large_call / 8;
    field.contenders.push_back(
        { "liquid", role::peer, [=, data = buffers<gr_complex>(call, large_call)] {
             unsigned written = 0;
             resamp_crcf_execute_block(
                 filter.get(), data.in(), call, data.out(), &written);
             return call;
         } });
#endif
    return field;
}

template <class Ours, class Stock, class In, class Out = In, class... Args>
row same_rate(const char* name, Args... args)
{
    return { "blocks", name, [=] {
                return beside_stock<In, Out>(Ours::make(args...), Stock::make(args...));
            } };
}

} // namespace

void add_namesake_rows(rows& all)
{
    namespace fast = gr::fastconv;
    namespace stock = gr::filter;
    for (const float rate : { 1.0013F, 0.02F, 0.3F, 5.0F })
        all.push_back({ "arbitrary ccf", fmt::format("rate {}", rate), [=] {
                           return arbitrary_resampling(rate);
                       } });
    all.push_back({ "blocks", "mmse_resampler_cc, 1.0013", [] {
                       constexpr float ratio = 1.0013F;
                       return beside_stock<gr_complex>(
                           fast::mmse_resampler_cc::make(0, ratio),
                           stock::mmse_resampler_cc::make(0, ratio),
                           1 / ratio);
                   } });
    all.insert(all.end(),
               { same_rate<fast::dc_blocker_cc, stock::dc_blocker_cc, gr_complex>(
                     "dc_blocker_cc, 32, long", 32, true),
                 same_rate<fast::dc_blocker_ff, stock::dc_blocker_ff, float>(
                     "dc_blocker_ff, 1024, long", 1024, true),
                 same_rate<fast::hilbert_fc, stock::hilbert_fc, float, gr_complex>(
                     "hilbert_fc, 65", 65),
                 same_rate<fast::single_pole_iir_filter_ff,
                           stock::single_pole_iir_filter_ff,
                           float>("single_pole_iir_filter_ff", 0.01),
                 same_rate<fast::single_pole_iir_filter_cc,
                           stock::single_pole_iir_filter_cc,
                           gr_complex>("single_pole_iir_filter_cc", 0.01) });
}

} // namespace bench
