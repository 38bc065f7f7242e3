// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "scheduler/client.h"
#include "scheduler/stream_meter.h"

#include <atomic>
#include <map>

namespace gr::fastconv::scheduler {

//! What a client shares with the buffers of its flowgraph.
struct client_state {
    std::atomic<bool> is_running = false;
    std::atomic<double> batch_time = 0;

    // These are set before any block works.
    gr::block* block = nullptr;
    depth_request request;

    clock::time_point caught_up_at; // belongs to the block's own thread
};

using client_map = std::map<const gr::block*, std::shared_ptr<const client_state>>;

//! Marks a client as one that is about to start.
void add_to_flowgraph(const std::shared_ptr<client_state>& client);

//! Prepares the buffers that streams connect to \p block, once in each run.
void set_up_flowgraph(gr::block& block);

} // namespace gr::fastconv::scheduler
