// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <utility>

namespace gr::fastconv::scheduler {

using clock = std::chrono::steady_clock;
using seconds = std::chrono::duration<double>;

//! Measures a stream's rate over spans of time, in the thread of its writer.
class stream_meter
{
public:
    explicit stream_meter(clock::time_point now = {}) : d_span_began(now) {}

    //! Counts what a call wrote. Returns whether that ended a span of at least \p span.
    bool count(clock::time_point now, uint64_t nitems, seconds span)
    {
        d_items += nitems;
        const seconds elapsed = now - d_span_began;
        if (elapsed < span)
            return false;
        const double latest = double(std::exchange(d_items, 0)) / elapsed.count();
        d_rate = std::min(latest, std::exchange(d_latest_rate, latest));
        d_span_began = now;
        return true;
    }

    //! Items a second: the lower of the last two spans, so that one burst counts for
    //! nothing.
    double rate() const { return d_rate; }

private:
    clock::time_point d_span_began;
    uint64_t d_items = 0; // in this span
    double d_latest_rate = 0;
    double d_rate = 0;
};

} // namespace gr::fastconv::scheduler
