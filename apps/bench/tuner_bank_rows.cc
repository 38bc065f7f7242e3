// SPDX-License-Identifier: GPL-3.0-or-later
#include "flowgraph.h"
#include "stock_fir.h"

#include <gnuradio/fastconv/freq_xlating_fir_filter.h>
#include <gnuradio/fastconv/tuner_bank.h>
#include <gnuradio/filter/firdes.h>
#include <gnuradio/filter/freq_xlating_fir_filter.h>
#include <gnuradio/hier_block2.h>
#include <spdlog/fmt/fmt.h>

namespace bench {
namespace {

struct tuner_job {
    int channels;
    size_t call;
    int decimation = 40;

    std::vector<float> taps() const { return noise<float>(12 * decimation + 1); }
    std::vector<double> frequencies() const { return noise<double>(channels, 0.5); }
    auto kernel() const
    {
        return std::make_shared<ours::tuner_bank_ccf>(
            decimation, taps(), frequencies(), 1);
    }
};

contender own_tuners(const tuner_job& job, const buffers<gr_complex>& data)
{
    std::vector<std::shared_ptr<ours::freq_xlating_fir_filter_ccf>> tuners;
    for (const double frequency : job.frequencies())
        tuners.push_back(std::make_shared<ours::freq_xlating_fir_filter_ccf>(
            job.decimation, job.taps(), frequency, 1));
    return { "our tuners", role::shown, [=] {
                for (const auto& tuner : tuners)
                    tuner->process(data.in(), job.call, data.out());
                return job.call * tuners.size();
            } };
}

//! Rates are in channel-samples. The peer is the decimator that a stock tuner runs.
race tuner_race(const tuner_job& job)
{
    const size_t ntaps = job.taps().size();
    const buffers<gr_complex> data(job.call + ntaps,
                                   (job.call / job.decimation + 1) * job.channels);
    return { { kernel_contender(
                   "ours", role::ours, job.kernel(), data, job.call, job.channels),
               stock_fir<gr_complex>(
                   noise<gr_complex>(ntaps), job.decimation, data, job.call),
               own_tuners(job, data) } };
}

//! A designed filter of 2,401 taps, by 100.
race dropping(int channels)
{
    constexpr size_t call = 48000;
    const buffers<gr_complex> data(call, (call / 100 + 1) * channels);
    const auto with =
        [&](const char* name, role part, gr::fastconv::stop_band stop_band) {
            const auto bank = std::make_shared<ours::tuner_bank_ccf>(
                100,
                gr::filter::firdes::low_pass(1, 1, 0.004, 53 / (22 * 2400.5)),
                noise<double>(channels, 0.5),
                1,
                stop_band);
            return kernel_contender(name, part, bank, data, call, channels);
        };
    return { { with("drop", role::ours, gr::fastconv::stop_band::drop),
               with("exact", role::peer, gr::fastconv::stop_band::exact) } };
}

//! Rates are in channels made or retuned.
race retuning(const tuner_job& job)
{
    const auto retune = [job, bank = job.kernel(), turn = 0]() mutable {
        turn++;
        bank->set_center_freq(turn % job.channels, 1e-7 * turn);
        return 1;
    };
    return {
        { { "retune", role::ours, retune },
          { "make", role::peer, [job] { return job.kernel()->center_freqs().size(); } } }
    };
}

gr::basic_block_sptr stock_tuners(const tuner_job& job)
{
    const auto whole = gr::make_hier_block2(
        "tuners",
        gr::io_signature::make(1, 1, sizeof(gr_complex)),
        gr::io_signature::make(job.channels, job.channels, sizeof(gr_complex)));
    int port = 0;
    for (const double frequency : job.frequencies()) {
        const auto tuner = gr::filter::freq_xlating_fir_filter_ccf::make(
            job.decimation, job.taps(), frequency, 1);
        whole->connect(whole, 0, tuner, 0);
        whole->connect(tuner, 0, whole, port++);
    }
    return whole;
}

race tuners_in_flowgraph(const tuner_job& job)
{
    const auto bank = [=] {
        return gr::fastconv::tuner_bank_ccf::make(
            job.decimation, job.taps(), job.frequencies(), 1);
    };
    return {
        { flowgraph_contender("ours", role::ours, bank, job.channels),
          flowgraph_contender(
              "stock", role::peer, [=] { return stock_tuners(job); }, job.channels) }
    };
}

} // namespace

void add_tuner_bank_rows(rows& all)
{
    const tuner_job jobs[] = { { 16, large_call },
                               { 64, large_call },
                               { 16, 8192 },
                               { 256, large_call },
                               { 64, large_call, 10 },
                               { 64, large_call, 200 },
                               { 1, 8192 },
                               { 2, 8192 },
                               { 3, 8192 },
                               { 5, 8192 },
                               { 16, 1024 },
                               { 16, 256 },
                               { 16, 64 } };
    for (const tuner_job job : jobs)
        all.push_back(
            { "tuner bank",
              fmt::format("{} by {} in {}", job.channels, job.decimation, job.call),
              [=] { return tuner_race(job); } });
    for (const int channels : { 16, 64, 256 })
        all.push_back({ "stop band", fmt::format("{} by 100 in 48000", channels), [=] {
                           return dropping(channels);
                       } });
    all.push_back({ "retuning", "one of 256 channels", [] {
                       return retuning({ 256, 0 });
                   } });
    for (const int channels : { 16, 64 })
        all.push_back(
            { "flowgraph", fmt::format("tuner bank, {} channels", channels), [=] {
                 return tuners_in_flowgraph({ channels, 0 });
             } });
}

} // namespace bench
