// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// All that reaches past gr::block into the scheduler.

#include <gnuradio/block.h>

namespace gr::fastconv::runtime {

//! An object that lasts through lock() and unlock(), and is replaced for the next run.
std::shared_ptr<const void> current_run(const gr::block& block);

//! Whether some input has ended and been read to its end.
bool input_has_ended(const gr::block& block);

//! The tags on the next \p count inputs, with offsets from the first and with no delay.
void read_tags(const gr::block& block,
               unsigned port,
               size_t count,
               std::vector<tag_t>& tags);

//! The items that a buffer should hold. It never holds fewer than GNU Radio gave it.
struct size_range {
    size_t least = 0; //!< at any rate
    size_t most = 0;  //!< however fast the stream is; at least `least`
};

/*!
 * Has the buffers on both sides of \p block hold 2 ms of their streams, within a range.
 * Call it from start(). A buffer stays as it is if it is of a custom type, if the user
 * has limited it, if any block on it `objects`, or under an unknown GNU Radio.
 */
void let_buffers_grow(gr::block& block,
                      size_range input,
                      size_range output,
                      bool (*objects)(const gr::block&));

//! Completes what let_buffers_grow() began. Call it from stop().
void settle_buffers(const gr::block& block);

//! Calls this thread "fc", the block's number, ":" and its name, for `top` and reports.
void name_this_thread(const gr::block& block);

} // namespace gr::fastconv::runtime
