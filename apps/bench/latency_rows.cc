// SPDX-License-Identifier: GPL-3.0-or-later
// Long filters on small calls, where the costliest call matters as much as the mean.

#include "limits.h"
#include "signals.h"
#include "timing.h"

#include <gnuradio/fastconv/kernel/fir_filter.h>
#include <spdlog/fmt/fmt.h>

#include <algorithm>
#include <numeric>
#include <thread>

#ifdef HAVE_ZITA
#include <zita-convolver.h>
#endif

namespace bench {
namespace {

using kernel = gr::fastconv::kernel::fir_filter_fff;

//! Each call's least time over several runs, which takes out interruptions.
std::map<std::string, double>
call_costs(kernel& filter, const buffers<float>& data, size_t call, size_t nsamples)
{
    std::vector<double> least(nsamples / call, INFINITY);
    for (int run = 0; run < 5; run++) {
        filter.reset();
        for (double& seconds : least) {
            const double start = wall_seconds();
            filter.process(data.in(), call, data.out());
            seconds = std::min(seconds, wall_seconds() - start);
        }
    }
    const double costliest = *std::max_element(least.begin(), least.end());
    const double mean =
        std::accumulate(least.begin(), least.end(), 0.0) / double(least.size());
    return { { "costliest us", 1e6 * costliest },
             { "costliest/mean", costliest / mean } };
}

#ifdef HAVE_ZITA
//! With no delay, like ours, and its largest and so cheapest partitions.
contender zita(std::vector<float> taps, const buffers<float>& data, size_t call)
{
    const auto convolver = std::make_shared<Convproc>();
    convolver->set_options(Convproc::OPT_FFTW_MEASURE | Convproc::OPT_VECTOR_MODE);
    if (convolver->configure(1, 1, taps.size(), call, call, Convproc::MAXPART, 1) != 0 ||
        convolver->impdata_create(0, 0, 1, taps.data(), 0, int(taps.size())) != 0 ||
        convolver->start_process(0, SCHED_OTHER) != 0)
        throw std::runtime_error("zita-convolver refused its settings");
    std::this_thread::sleep_for(
        std::chrono::milliseconds(50)); // until its threads are up

    const auto run = [=] {
        std::copy_n(data.in(), call, convolver->inpdata(0));
        convolver->process(true);
        std::copy_n(convolver->outdata(0), call, data.out());
        return call;
    };
    return { "zita", role::peer, run, true };
}
#endif

race small_calls(size_t ntaps, size_t call)
{
    const std::vector<float> taps = noise<float>(ntaps);
    const buffers<float> data(call, call);
    const auto filter = std::make_shared<kernel>(1, taps);
    race field{ { kernel_contender("auto", role::ours, filter, data, call) },
                fir_work(ntaps) * 0.5,
                call_costs(*filter, data, call, std::max<size_t>(4 * ntaps, 4 * call)) };
#ifdef HAVE_ZITA
    if (call <= Convproc::MAXQUANT)
        field.contenders.push_back(zita(taps, data, call));
#endif
    return field;
}

} // namespace

void add_latency_rows(rows& all)
{
    for (const size_t ntaps : { 64, 512, 4096, 32768, 131072 })
        for (const size_t call : { 64, 256, 1024, 4096, 65536 })
            all.push_back({ fmt::format("calls fff, {} taps", ntaps),
                            fmt::format("calls of {}", call),
                            [=] { return small_calls(ntaps, call); } });
}

} // namespace bench
