// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "scheduler/client.h"

#include <atomic>
#include <chrono>

namespace gr::fastconv::scheduler {

using clock = std::chrono::steady_clock;
using seconds = std::chrono::duration<double>;

//! What a client shares with the buffers beside it, and with the clients behind it.
struct standing {
    wishes wanted; // fixed while the flowgraph runs
    std::atomic<double> batch_time = 0;
    std::atomic<clock::time_point> paces_until = clock::time_point();

    // These belong to the block's own thread.
    gr::block* block = nullptr;
    clock::time_point caught_up_at;
    std::vector<std::shared_ptr<const standing>> upstream;
    bool knows_upstream = false;
};

//! Null for another block than ours. All ours are known before any block works.
std::shared_ptr<const standing> standing_of(const gr::block& block);

} // namespace gr::fastconv::scheduler
