// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "row.h"

#include <gnuradio/block.h>

namespace bench {

//! Connects a block to a source in a top block, and its outputs to null sinks.
using block_factory = std::function<gr::basic_block_sptr()>;

/*!
 * Null source, a new block from \p make, and a null sink on each of \p nports outputs.
 * A turn runs it for a fixed time and counts what the source gave. The settings are
 * the defaults, but for buffers of at least \p buffer_items.
 */
contender flowgraph_contender(std::string name,
                              role part,
                              block_factory make,
                              int nports = 1,
                              long buffer_items = 0);

//! The most that waits between a null source and a throttle, with the block between.
double queued_milliseconds(const gr::block_sptr& block, double sample_rate);

} // namespace bench
