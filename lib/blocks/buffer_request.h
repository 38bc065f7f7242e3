// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "scheduler/client.h"

#include <gnuradio/fastconv/kernel/filter.h>

#include <atomic>

namespace gr::fastconv {

//! The stream buffers that a block wants, within what the user has told the scheduler.
class buffer_request
{
public:
    buffer_request(size_t nports, const kernel::filter& kernel);

    void set(int nitems);

    //! Items a call on the faster side; 0 if the buffers are to stay GNU Radio's own.
    size_t items() const;

    void before_allocation(gr::block& block);
    scheduler::wishes after_allocation(gr::block& block);

private:
    static constexpr int automatic = -1;

    //! The user's settings, where we or GNU Radio write over them.
    struct port_settings {
        long least = -1;
        long limit = -1;
        long allocated = -1;
    };

    std::pair<size_t, size_t> buffer_sizes() const;

    const kernel::filter& d_kernel;
    std::atomic<int> d_wanted = automatic;
    std::atomic<bool> d_limited = false;
    std::vector<port_settings> d_ports;
    bool d_raised = false; // whether min_output_buffer() is ours
};

} // namespace gr::fastconv
