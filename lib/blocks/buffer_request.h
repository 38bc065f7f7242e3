// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/arguments.h"

#include <gnuradio/block.h>
#include <gnuradio/block_detail.h>
#include <gnuradio/buffer.h>
#include <gnuradio/fastconv/kernel/filter.h>

#include <atomic>

namespace gr::fastconv {

/*!
 * Gets a block large buffers on both sides. GNU Radio sizes them by the block's output
 * multiple, so that is raised while they are allocated and is 1 while the block runs.
 */
class buffer_request
{
public:
    static constexpr int automatic = -1;

    buffer_request(gr::block& block, const kernel::filter& kernel)
        : d_block(block), d_kernel(kernel)
    {
    }

    void set(int nitems)
    {
        d_wanted = int(in_range("buffer_items", nitems, automatic, 1 << 26));
    }

    //! Items a call on the faster side.
    size_t items() const
    {
        const auto [interpolation, decimation, lead] = d_kernel.rate();
        const uint64_t faster = std::max(interpolation, decimation);
        const double bytes_per_item =
            double(d_kernel.input_format().bytes() * decimation +
                   d_kernel.output_format().bytes() * interpolation) /
            double(faster);
        const int wanted = d_wanted;
        if (wanted != automatic)
            return std::min<size_t>(wanted, size_t(max_bytes / bytes_per_item));

        // An interpolator's work goes by its outputs, so it needs no more of those.
        const auto enough = std::max<uint64_t>(d_kernel.efficient_call_size(),
                                               min_inputs * faster / decimation);
        return std::min<size_t>(enough, size_t(max_automatic_bytes / bytes_per_item));
    }

    void before_allocation()
    {
        // GNU Radio overwrites the user's limit with the size that it allocated.
        if (d_block.max_output_buffer(0) != d_allocated)
            d_user_limit = d_block.max_output_buffer(0);
        else
            d_block.set_max_output_buffer(d_user_limit);

        const auto [interpolation, decimation, lead] = d_kernel.rate();
        const size_t outputs =
            rescale(items(), interpolation, std::max(interpolation, decimation));
        d_block.set_output_multiple(d_user_limit > 0 ? 1 : std::max(int(outputs), 1));
    }

    void after_allocation()
    {
        d_block.set_output_multiple(1);
        d_allocated = d_block.max_output_buffer(0);
    }

private:
    static constexpr double max_bytes = 16 << 20;
    static constexpr double max_automatic_bytes = 4 << 20;
    static constexpr uint64_t min_inputs = 512;

    gr::block& d_block;
    const kernel::filter& d_kernel;
    std::atomic<int> d_wanted = automatic;
    long d_user_limit = -1;
    long d_allocated = -1;
};

} // namespace gr::fastconv
