// SPDX-License-Identifier: GPL-3.0-or-later
#include "block_work.h"
#include "fir_job.h"

#include <gnuradio/fastconv/kernel/arbitrary_resampler.h>
#include <gnuradio/fastconv/kernel/resampler.h>
#include <gnuradio/filter/freq_xlating_fir_filter.h>

namespace bench {

namespace {

constexpr size_t odd_offset = 3;
constexpr size_t filter_call = 4095;
constexpr size_t front_end_call = 8192;

struct front_end {
    int decimation;
    size_t ntaps;
};

constexpr front_end front_ends[] = { { 8, 97 },     { 8, 193 },    { 16, 385 },
                                     { 25, 301 },   { 40, 961 },   { 50, 601 },
                                     { 64, 1537 },  { 100, 2401 }, { 160, 1921 },
                                     { 200, 8001 }, { 256, 6145 } };

template <class Race>
void add_front_ends(rows& all, const std::string& group, Race set_up)
{
    for (const front_end shape : front_ends)
        all.push_back({ group,
                        fmt::format("by {}, {} taps", shape.decimation, shape.ntaps),
                        [=] { return set_up(shape); } });
}

template <class Type>
fir_job<Type> job_for(front_end shape)
{
    return { shape.ntaps, shape.decimation, front_end_call, odd_offset };
}

template <class Type>
void add_receiver_type(rows& all)
{
    add_front_ends(all, fmt::format("receiver decimate {}", Type::name), [](auto shape) {
        return job_for<Type>(shape).against_other_decimators();
    });
    for (const size_t ntaps : { 57, 115, 241, 579, 4096, 16384, 50000, 65536 })
        all.push_back(
            { fmt::format("receiver filter {}", Type::name),
              fmt::format("{} taps", ntaps),
              [=] {
                  return fir_job<Type>(ntaps, 1, filter_call, odd_offset).against_stock();
              } });
}

race real_tuner(front_end shape)
{
    const std::vector<float> taps = designed<float>(shape.ntaps, shape.decimation);
    const size_t noutputs = front_end_call / shape.decimation;
    const buffers<float, gr_complex> data(front_end_call + slack, slack, odd_offset);
    const auto kernel = std::make_shared<ours::freq_xlating_fir_filter_fcf>(
        shape.decimation, taps, 0.1, 1);
    return { { kernel_contender("ours", role::ours, kernel, data, front_end_call),
               stock_work(gr::filter::freq_xlating_fir_filter_fcf::make(
                              shape.decimation, taps, 0.1, 1),
                          data,
                          noutputs * shape.decimation,
                          noutputs) },
             fir_work(shape.ntaps, shape.decimation) };
}

//! `make(taps)` gives a kernel, which has at most 100 outputs for an input.
template <class Make>
race designed_against_random(Make make,
                             size_t call,
                             const std::vector<float>& taps = designed<float>(2401, 100))
{
    const buffers<gr_complex> data(call, 100 * call, odd_offset);
    return { { kernel_contender("designed", role::ours, make(taps), data, call),
               kernel_contender(
                   "random", role::peer, make(noise<float>(taps.size())), data, call) } };
}

//! With 24 taps for each unit of the ratio in a phase, about as the stock default filter.
race arbitrary_resampler(double rate)
{
    constexpr int phases = 32;
    const int lobe = int(phases / std::min(rate, 1.0));
    return designed_against_random(
        [=](const std::vector<float>& taps) {
            return std::make_shared<ours::pfb_arb_resampler_ccf>(rate, taps, phases);
        },
        size_t(front_end_call / std::max(rate, 1.0)),
        designed<float>(24 * lobe + 1, lobe));
}

void add_structure_rows(rows& all)
{
    add_front_ends(all, "structure", [](auto shape) {
        return job_for<ccf>(shape).against_random_taps();
    });
    all.push_back({ "structure", "half-band, 47 taps", [] {
                       return fir_job<ccf>(designed<float>(47, 2, 0.5),
                                           2,
                                           front_end_call,
                                           odd_offset)
                           .against_random_taps();
                   } });
    all.push_back({ "structure", "tuner by 100, 2401 taps", [] {
                       return designed_against_random(
                           [](const std::vector<float>& taps) {
                               return std::make_shared<ours::freq_xlating_fir_filter_ccf>(
                                   100, taps, 0.1, 1);
                           },
                           front_end_call);
                   } });
    all.push_back({ "structure", "interpolator by 100, 2401 taps", [] {
                       return designed_against_random(
                           [](const std::vector<float>& taps) {
                               return std::make_shared<ours::interp_fir_filter_ccf>(100,
                                                                                    taps);
                           },
                           front_end_call / 100);
                   } });
    for (const double rate : { 0.018375, 50.1 })
        all.push_back({ "structure", fmt::format("any ratio, {}", rate), [=] {
                           return arbitrary_resampler(rate);
                       } });
    for (const front_end shape : { front_end{ 8, 97 }, { 50, 1201 }, { 160, 3841 } })
        all.push_back(
            { "random decimate ccf",
              fmt::format("by {}, {} taps", shape.decimation, shape.ntaps),
              [=] { return job_for<ccf>(shape).with_random_taps().against_stock(); } });
}

} // namespace

void add_receiver_rows(rows& all)
{
    add_receiver_type<ccf>(all);
    add_front_ends(
        all, "receiver tune ccf", [](auto shape) { return job_for<ccf>(shape).tuned(); });
    add_front_ends(all, "receiver tune fcf", real_tuner);
    add_structure_rows(all);
    add_receiver_type<fff>(all);
    add_receiver_type<ccc>(all);
}

} // namespace bench
