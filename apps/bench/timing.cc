// SPDX-License-Identifier: GPL-3.0-or-later
#include "timing.h"

#include "limits.h"

#include <algorithm>
#include <chrono>
#include <ctime>

namespace bench {
namespace {

double cpu_seconds()
{
    timespec now{};
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return double(now.tv_sec) + 1e-9 * double(now.tv_nsec);
}

double take_turn(const contender& runner, double seconds)
{
    if (runner.times_itself)
        return runner.times_itself(seconds);
    const auto now = runner.counts_all_threads ? cpu_seconds : wall_seconds;
    const double start = now();
    size_t samples = 0;
    double elapsed = 0;
    for (size_t calls = 1; elapsed < seconds; calls += calls / 4 + 1) {
        for (size_t i = 0; i < calls; i++)
            samples += runner.call();
        elapsed = now() - start;
    }
    return double(samples) / elapsed / 1e6;
}

} // namespace

double wall_seconds()
{
    const auto now = std::chrono::steady_clock::now().time_since_epoch();
    return std::chrono::duration<double>(now).count();
}

double result::ratio() const
{
    double ours = 0, best_peer = 0;
    for (const rate& entry : rates) {
        if (entry.part == role::ours)
            ours = entry.msps;
        if (entry.part == role::peer)
            best_peer = std::max(best_peer, entry.msps);
    }
    return best_peer > 0 ? ours / best_peer : 0;
}

std::vector<rate> take_turns(const race& field, int rounds, double seconds)
{
    std::vector<rate> rates;
    for (const contender& runner : field.contenders)
        rates.push_back({ runner.name, runner.part, 0 });
    for (int round = 0; round < rounds; round++)
        for (size_t i = 0; i < rates.size(); i++)
            rates[i].msps =
                std::max(rates[i].msps, take_turn(field.contenders[i], seconds));
    return rates;
}

result measure(const row& job, int rounds, double seconds)
{
    const race field = job.set_up();
    result outcome{
        job.group, job.name, take_turns(field, rounds, seconds), field.figures
    };
    if (field.needed.bytes > 0) {
        const core_limits& core = core_limits::measured();
        const double percent = 100 * 1e6 * outcome.rates.front().msps;
        const double arithmetic =
            percent * field.needed.multiply_adds / core.multiply_adds;
        const double moving = percent * field.needed.bytes / core.bytes;
        outcome.limit = arithmetic > moving ? "FMA" : "copy";
        outcome.figures["% of limit"] = std::max(arithmetic, moving);
    }
    return outcome;
}

} // namespace bench
