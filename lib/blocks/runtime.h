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

} // namespace gr::fastconv::runtime
