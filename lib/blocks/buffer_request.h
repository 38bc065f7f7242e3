// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "scheduler/client.h"
#include "stock/namesake.h"

#include <gnuradio/fastconv/kernel/filter.h>

#include <atomic>

namespace gr::fastconv {

//! The stream buffers that a block wants, within what the user has told the scheduler.
class buffer_request
{
public:
    buffer_request(const kernel::filter& kernel, const stock::namesake& namesake)
        : d_kernel(kernel), d_namesake(namesake)
    {
    }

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

    const kernel::filter& d_kernel;
    const stock::namesake& d_namesake;
    std::atomic<int> d_wanted = automatic;
    std::atomic<bool> d_limited = false;
    std::vector<port_settings> d_saved; // during the allocation
    bool d_has_false_rate = false;      // likewise
};

} // namespace gr::fastconv
