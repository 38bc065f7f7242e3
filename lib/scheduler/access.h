// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// What a block needs to know of its run, and gr::block does not say.

#include <gnuradio/block.h>

namespace gr::fastconv::scheduler {

//! Whether some input has ended and been read to its end.
bool input_has_ended(const gr::block& block);

//! The tags on the next \p count inputs, with offsets from the first and with no delay.
void read_tags(gr::block& block, unsigned port, size_t count, std::vector<tag_t>& tags);

} // namespace gr::fastconv::scheduler
