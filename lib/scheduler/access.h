// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// What a block needs to know of its run, and gr::block does not say.

#include <gnuradio/block.h>

namespace gr::fastconv::scheduler {

//! An object that lasts through lock() and unlock(), and is replaced for the next run.
std::shared_ptr<const void> current_run(const gr::block& block);

//! Whether some input has ended and been read to its end.
bool input_has_ended(const gr::block& block);

//! The tags on the next \p count inputs, with offsets from the first and with no delay.
void read_tags(gr::block& block, unsigned port, size_t count, std::vector<tag_t>& tags);

void add_tag(const gr::block& block, unsigned port, const tag_t& tag);

//! Calls this thread "fc", the block's number, ":" and its name, for `top` and reports.
void name_this_thread(const gr::block& block);

} // namespace gr::fastconv::scheduler
