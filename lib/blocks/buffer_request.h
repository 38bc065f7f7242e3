// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "scheduler/client.h"
#include "stock/buffer_needs.h"

#include <gnuradio/fastconv/kernel/filter.h>

#include <atomic>

namespace gr::fastconv {

//! The stream buffers that a block wants, within what the user has told the scheduler.
class buffer_request
{
public:
    buffer_request(std::string block_name, const kernel::filter& kernel);

    //! A stock block's buffers go by the taps that it was made with, or has last worked
    //! with.
    void follow_taps() { d_stock = stock::buffer_needs_of(d_block_name, d_kernel); }

    //! The program was written for the stock block, so it can afford that one's buffers.
    void stand_in() { d_most_stock_bytes = INT32_MAX; }

    void set(int nitems);

    //! Items a call on the faster side; 0 if the buffers are to stay GNU Radio's own.
    size_t items() const;

    //! Changes the settings by which GNU Radio sizes the buffers, and puts them back.
    void before_allocation(gr::block& block);
    void after_allocation(gr::block& block);

    scheduler::depth_request depths() const;

private:
    static constexpr int automatic = -1;

    //! The user's settings of an output, which we or GNU Radio write over.
    struct port_settings {
        long least;
        long limit;
    };

    std::pair<size_t, size_t> buffer_sizes() const;
    size_t ask_as_stock(gr::block& block);

    const std::string d_block_name;
    const kernel::filter& d_kernel;
    stock::buffer_needs d_stock;
    double d_most_stock_bytes = 64 << 20;
    std::atomic<int> d_wanted = automatic;
    std::atomic<bool> d_limited = false;
    std::vector<port_settings> d_saved; // during the allocation
    bool d_has_false_rate = false;      // likewise
};

} // namespace gr::fastconv
