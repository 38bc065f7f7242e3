// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// Stream buffers that follow the rate.

#include <gnuradio/fastconv/internal.h>

#include <gnuradio/block.h>

namespace gr::fastconv::scheduler {

//! The items that a buffer should hold. It never holds fewer than GNU Radio gave it.
struct size_range {
    size_t least = 0; //!< at any rate
    size_t most = 0;  //!< however fast the stream is; at least `least`
};

/*!
 * Has the buffers on both sides of \p block hold 2 ms of their streams, within a range.
 * Call it from start(). A buffer stays as it is if it is of a custom type, if the user
 * has limited it, if any block on it `objects`, or if why_buffers_are_fixed().
 */
void let_buffers_grow(gr::block& block,
                      size_range input,
                      size_range output,
                      bool (*objects)(const gr::block&));

//! Completes what let_buffers_grow() began. Call it from stop().
void settle_buffers(const gr::block& block);

} // namespace gr::fastconv::scheduler
