// SPDX-License-Identifier: GPL-3.0-or-later
// The time to make a filter or to give it new taps, as a slider or an adaptive loop does.

#include "block_work.h"
#include "timing.h"

#include <gnuradio/fastconv/arbitrary_resampler.h>
#include <gnuradio/fastconv/fir_filter.h>
#include <gnuradio/fastconv/iir_filter.h>
#include <gnuradio/filter/fft_filter_ccf.h>
#include <gnuradio/filter/fir_filter_blk.h>
#include <gnuradio/filter/firdes.h>
#include <gnuradio/filter/iir_filter_ccd.h>
#include <gnuradio/filter/pfb_arb_resampler_ccf.h>

namespace bench {
namespace {

//! The least of several tries. \p act takes 0 and 1 in turn, so that each try is a
//! change.
template <class Act>
double least_microseconds(Act&& act)
{
    double least = INFINITY;
    for (int turn = 0; turn < 10; turn++) {
        const double start = wall_seconds();
        act(turn % 2);
        least = std::min(least, wall_seconds() - start);
    }
    return 1e6 * least;
}

template <class Block>
constexpr auto maker = [](const auto&... arguments) { return Block::make(arguments...); };

//! A stock setter leaves its work to the next call, so each is followed by an empty one.
template <class Block, class Make, class Set>
void time_changes(const std::string& who, race& field, Make&& make, Set&& set)
{
    const auto block = make(maker<Block>, 1);
    const buffers<gr_complex> data(slack, slack);
    gr_vector_int available = { 0 };
    gr_vector_const_void_star in = { data.in() };
    gr_vector_void_star out = { data.out() };
    attach_buffer(block, slack, sizeof(gr_complex));
    field.figures[who + " make us"] =
        least_microseconds([&](int which) { make(maker<Block>, which); });
    field.figures[who + " set us"] = least_microseconds([&](int which) {
        set(*block, which);
        block->general_work(0, available, in, out);
    });
}

template <class Ours, class Stock, class Make, class Set>
race changes(Make&& make, Set&& set)
{
    race field;
    time_changes<Ours>("our", field, make, set);
    time_changes<Stock>("stock", field, make, set);
    return field;
}

//! A low-pass filter of about \p ntaps taps, with its edge at \p edge of the rate.
template <class Ours, class Stock, class Factor>
row new_taps(const char* name, Factor factor, size_t ntaps, double edge)
{
    const auto set_up = [=] {
        std::vector<float> taps[2];
        for (const int which : { 0, 1 })
            taps[which] = gr::filter::firdes::low_pass(
                1, 1, edge * (1 + which / 100.0), 53 / (22 * double(ntaps)));
        return changes<Ours, Stock>(
            [&](auto make, int which) { return make(factor, taps[which]); },
            [&](auto& block, int which) { block.set_taps(taps[which]); });
    };
    return { "setters", name, set_up };
}

//! Eight zeros at -1, and eight poles on an arc.
race new_recursion()
{
    std::vector<double> b = { 1e-4 }, a[2] = { { 1 }, { 1 } };
    const auto multiply = [](std::vector<double>& p, double linear, double square) {
        p.resize(p.size() + 2);
        for (size_t k = p.size() - 1; k > 0; k--)
            p[k] += linear * p[k - 1] + (k > 1 ? square * p[k - 2] : 0);
    };
    for (int pair = 1; pair <= 4; pair++) {
        multiply(b, 2, 1);
        for (const int which : { 0, 1 })
            multiply(a[which], -1.6 * std::cos(0.15 * pair + 0.01 * which), 0.64);
    }
    return changes<gr::fastconv::iir_filter_ccd, gr::filter::iir_filter_ccd>(
        [&](auto make, int which) { return make(b, a[which], false); },
        [&](auto& block, int which) { block.set_taps(b, a[which]); });
}

} // namespace

void add_setter_rows(rows& all)
{
    namespace fast = gr::fastconv;
    namespace stock = gr::filter;
    constexpr auto fir = new_taps<fast::fir_filter_ccf, stock::fir_filter_ccf, int>;
    all.insert(all.end(),
               { { "setters", "iir, order 8", new_recursion },
                 fir("fir, 256 taps", 1, 256, 0.1),
                 fir("fir by 100, 2401 taps", 100, 2401, 0.004),
                 fir("fir by 1000, 60001 taps", 1000, 60001, 0.0004),
                 new_taps<fast::fft_filter_ccf, stock::fft_filter_ccf>(
                     "fft_filter, 4001 taps", 1, 4001, 0.1),
                 new_taps<fast::pfb_arb_resampler_ccf, stock::pfb_arb_resampler_ccf>(
                     "resampler, 250001 taps", 0.002F, 250001, 0.0008 / 32) });
}

} // namespace bench
