// SPDX-License-Identifier: GPL-3.0-or-later
#include "fir_job.h"
#include "flowgraph.h"
#include "timing.h"

#include <gnuradio/fastconv/fir_filter.h>
#include <gnuradio/filter/fft_filter_ccf.h>
#include <gnuradio/filter/fir_filter_blk.h>
#include <gnuradio/filter/firdes.h>

namespace bench {
namespace {

constexpr size_t tap_counts[] = {
    8, 16, 32, 64, 128, 129, 256, 1024, 4096, 16384, 65536
};

template <class Type>
void add_type(rows& all)
{
    for (const size_t ntaps : tap_counts)
        all.push_back(
            { fmt::format("fir {}", Type::name), fmt::format("{} taps", ntaps), [=] {
                 return fir_job<Type>(ntaps, 1, call_for(ntaps)).against_all();
             } });
    for (const size_t ntaps : tap_counts)
        all.push_back(
            { fmt::format("unaligned 4096 {}", Type::name),
              fmt::format("{} taps", ntaps),
              [=] { return fir_job<Type>(ntaps, 1, 4096, 3).against_stock(); } });
}

template <class Type>
void add_sweep(rows& all, size_t ntaps, int decimation)
{
    const fir_job<Type> probe(ntaps, decimation, 1);
    size_t previous = 0;
    for (size_t hint = 1; hint <= std::max<size_t>(16 * ntaps, 16384); hint *= 2) {
        const size_t block =
            probe.make_kernel(fir_method::overlap_save, int(hint))->block_size();
        if (std::exchange(previous, block) == block)
            continue;
        all.push_back(
            { fmt::format("{}, {} taps", Type::name, ntaps),
              fmt::format("block of {}", block),
              [=] {
                  const fir_job<Type> job(
                      ntaps, decimation, (call_for(ntaps) / block + 1) * block);
                  return race{
                      { job.our("save", role::ours, fir_method::overlap_save, int(hint)),
                        job.our("add", role::shown, fir_method::overlap_add, int(hint)) },
                      job.needed(),
                      { { "block", double(block) } }
                  };
              } });
    }
}

//! With \p stock_buffers of 0, neither block has any setting.
race long_filter_in_flowgraph(size_t ntaps, long stock_buffers)
{
    const std::vector<float> taps = noise<float>(ntaps);
    return { { flowgraph_contender(
                   "ours",
                   role::ours,
                   [=] { return gr::fastconv::fft_filter_ccf::make(1, taps); }),
               flowgraph_contender(
                   "stock fft",
                   role::peer,
                   [=] { return gr::filter::fft_filter_ccf::make(1, taps); },
                   1,
                   stock_buffers) },
             fir_work(ntaps) };
}

race queued_time(double sample_rate)
{
    const std::vector<float> taps = noise<float>(31);
    return { {},
             {},
             { { "ours ms",
                 queued_milliseconds(gr::fastconv::fir_filter_ccf::make(1, taps),
                                     sample_rate) },
               { "stock ms",
                 queued_milliseconds(gr::filter::fir_filter_ccf::make(1, taps),
                                     sample_rate) } } };
}

race two_threads(size_t call)
{
    const buffers<gr_complex> data(call, call);
    const auto with = [](int nthreads) {
        return std::make_shared<ours::fft_filter_ccf>(1, noise<float>(4096), nthreads);
    };
    return { { kernel_contender("2 threads", role::ours, with(2), data, call),
               kernel_contender("1 thread", role::peer, with(1), data, call) } };
}

race denormal_taps()
{
    const std::vector<float> gaussian = gr::filter::firdes::gaussian(1, 16, 3, 21);
    const buffers<gr_complex> data(large_call, large_call);
    const auto with = [&](const char* name, role part, const std::vector<float>& taps) {
        return kernel_contender(name,
                                part,
                                std::make_shared<ours::fir_filter_ccf>(1, taps),
                                data,
                                large_call);
    };
    return { { with("gaussian", role::ours, gaussian),
               with("noise", role::peer, noise<float>(gaussian.size())) } };
}

race construction(size_t ntaps)
{
    const std::vector<float> taps = noise<float>(ntaps);
    const double start = wall_seconds();
    const ours::fir_filter_ccf filter(1, taps);
    return { {}, {}, { { "milliseconds", 1e3 * (wall_seconds() - start) } } };
}

} // namespace

void add_fir_rows(rows& all)
{
    add_type<ccf>(all);
    add_type<fff>(all);
    add_type<ccc>(all);
    for (const size_t ntaps : { 256, 1024 })
        all.push_back({ "decimate ccf by 8", fmt::format("{} taps", ntaps), [=] {
                           return fir_job<ccf>(ntaps, 8, large_call).against_all();
                       } });
    all.push_back({ "flowgraph", "fir ccf, 256 taps", [] {
                       return long_filter_in_flowgraph(256, 0);
                   } });
    all.push_back({ "flowgraph", "256 taps, equal buffers", [] {
                       return long_filter_in_flowgraph(256, 65536);
                   } });
    all.push_back({ "queued", "48 kHz", [] { return queued_time(48e3); } });
    all.push_back({ "queued", "2.4 MS/s", [] { return queued_time(2.4e6); } });
    for (const size_t call : { 4096, 65536, 262144, 1000000 })
        all.push_back({ "threads ccf, 4096 taps", fmt::format("calls of {}", call), [=] {
                           return two_threads(call);
                       } });
    all.push_back({ "denormals fir", "21 taps", denormal_taps });
    all.push_back(
        { "construct", "fir ccf, 200000 taps", [] { return construction(200000); } });
}

void add_sweep_rows(rows& all, const std::string& type, size_t ntaps, int decimation)
{
    if (decimation < 1 || decimation > 256)
        throw std::invalid_argument("--decimation must be from 1 to 256");
    if (type == fff::name)
        add_sweep<fff>(all, ntaps, decimation);
    else if (type == ccf::name)
        add_sweep<ccf>(all, ntaps, decimation);
    else if (type == ccc::name)
        add_sweep<ccc>(all, ntaps, decimation);
    else
        throw std::invalid_argument("--type must be fff, ccf or ccc");
}

} // namespace bench
