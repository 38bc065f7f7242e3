// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/filter.h>

namespace gr::fastconv {

//! What a kernel does when it stands in for its stock namesake.
struct as_stock {
    static void rerun(kernel::filter& filter)
    {
        const auto guard = filter.lock();
        filter.rerun_as_stock();
    }

    static size_t ntaps(const kernel::filter& filter)
    {
        const auto guard = filter.lock();
        return filter.response_length();
    }

    static size_t step(const kernel::filter& filter)
    {
        const auto guard = filter.lock();
        return filter.stock_step();
    }
};

} // namespace gr::fastconv
