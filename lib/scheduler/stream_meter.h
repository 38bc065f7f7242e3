// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <sys/resource.h>

#include <algorithm>
#include <chrono>
#include <climits>
#include <cstdint>
#include <utility>

namespace gr::fastconv::scheduler {

using clock = std::chrono::steady_clock;
using seconds = std::chrono::duration<double>;

//! Whether a block sets the pace of the stream behind it, as a radio or a throttle does.
enum class pacing { no, unknown, yes };

//! Times the sleep of a block inside work(), from its own thread.
class sleep_timer
{
public:
    explicit sleep_timer(bool is_source = false) : d_is_source(is_source) {}

    void call_begins(clock::time_point now)
    {
        if (std::exchange(d_is_in_call, true) && d_is_source) // It had nothing to give.
            d_slept += now - d_began;
        d_began = now;
        d_sleeps = d_is_source || d_calls_to_watch-- > 0 ? count_sleeps() : LONG_MAX;
    }

    //! A call can also be long because it has much to do, or loses the processor.
    void call_ends(clock::time_point now)
    {
        if (!std::exchange(d_is_in_call, false) || now - d_began < shortest_sleep)
            return;
        if (d_sleeps < LONG_MAX && count_sleeps() > d_sleeps)
            d_slept += now - d_began;
        d_calls_to_watch = 16; // Watching every short call would cost too much.
    }

    //! The sleep since this was last called.
    seconds take() { return std::exchange(d_slept, {}); }

private:
    static constexpr seconds shortest_sleep{ 50e-6 };

    static long count_sleeps()
    {
        rusage usage{};
        getrusage(RUSAGE_THREAD, &usage);
        return usage.ru_nvcsw;
    }

    bool d_is_source;
    bool d_is_in_call = false;
    int64_t d_calls_to_watch = 0;
    long d_sleeps = 0; // before this call
    clock::time_point d_began;
    seconds d_slept{};
};

//! Measures a stream over spans of time: its rate, and whether its writer sets the pace.
class stream_meter
{
public:
    explicit stream_meter(clock::time_point now = {}) : d_span_began(now) {}

    //! Counts what a call wrote. Returns whether the span has lasted for \p span.
    bool count(clock::time_point now, uint64_t nitems, seconds span)
    {
        d_items += nitems;
        return now - d_span_began >= span;
    }

    //! The writer has \p slept inside work() during the span.
    void end_span(clock::time_point now, seconds slept)
    {
        const seconds elapsed = now - std::exchange(d_span_began, now);
        const double latest = double(std::exchange(d_items, 0)) / elapsed.count();
        d_rate = std::min(latest, std::exchange(d_latest_rate, latest));
        d_age += elapsed;
        const double weight = std::min(elapsed / std::min(d_age, memory), 1.0);
        d_sleeping_share += weight * (slept / elapsed - d_sleeping_share);
    }

    //! Items a second: the lower of the last two spans, so that one burst counts for
    //! nothing.
    double rate() const { return d_rate; }

    //! A heuristic: a block that waits for a clock spends a good part of its time asleep
    //! inside work(). Other blocks sleep between their calls.
    pacing writer_pacing() const
    {
        if (d_age < settling)
            return pacing::unknown;
        return d_sleeping_share > 0.25 ? pacing::yes : pacing::no;
    }

private:
    static constexpr seconds settling{ 0.1 }, memory{ 0.25 };

    clock::time_point d_span_began;
    seconds d_age{};
    uint64_t d_items = 0; // in this span
    double d_latest_rate = 0;
    double d_rate = 0;
    double d_sleeping_share = 0; // a running mean
};

} // namespace gr::fastconv::scheduler
