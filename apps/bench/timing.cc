// SPDX-License-Identifier: GPL-3.0-or-later
#include "timing.h"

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

result measure(const row& job, int rounds, double seconds)
{
    const race field = job.set_up();
    result outcome{ job.group, job.name, {}, field.figures };
    for (const contender& runner : field.contenders)
        outcome.rates.push_back({ runner.name, runner.part, 0 });
    for (int round = 0; round < rounds; round++)
        for (size_t i = 0; i < field.contenders.size(); i++)
            outcome.rates[i].msps =
                std::max(outcome.rates[i].msps, take_turn(field.contenders[i], seconds));
    return outcome;
}

} // namespace bench
