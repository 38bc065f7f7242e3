// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "row.h"

#include <gnuradio/basic_block.h>

namespace bench {

//! Connects a block to a source in a top block, and its outputs to null sinks.
using block_factory = std::function<gr::basic_block_sptr()>;

/*!
 * Null source, a new block from \p make, and a null sink on each of \p nports outputs,
 * with default settings. A turn runs it for a fixed time and counts what the source gave.
 */
contender
flowgraph_contender(std::string name, role part, block_factory make, int nports = 1);

} // namespace bench
