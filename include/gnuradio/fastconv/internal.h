// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

//! \file
//! What this project's other binaries need of the library. It may change in any release.

#include <gnuradio/fastconv/api.h>

#include <memory>
#include <string>

namespace gr {
class block;
}

namespace gr::fastconv {
class filter_block;
}

namespace gr::fastconv::internal {

//! Why stream buffers cannot grow under this GNU Radio; null if they can.
FASTCONV_API const char* why_buffers_are_fixed();

//! Returns \p seconds if a user may give that batch time. Warns if it can have no effect.
FASTCONV_API double checked_batch_time(double seconds);

/*!
 * While on, the stock make() functions give our blocks. All our blocks then work in
 * batches of \p batch_time seconds unless they have their own, or with \p stock_buffers
 * they leave every buffer as GNU Radio made it. The flags of `fastconv run` hold where
 * these are unset.
 */
FASTCONV_API void accelerate(bool on, double batch_time = 0, bool stock_buffers = false);

//! Turns it on, unless the program has called accelerate().
FASTCONV_API void accelerate_by_default();

// Each of these writes a line to standard error, unless it has written the same one
// before.
FASTCONV_API void say_stays_stock(const std::string& block, const std::string& reason);
FASTCONV_API void say_ignored(const std::string& block,
                              const std::string& setter,
                              const std::string& reason);

//! While set, the stock make() functions give this thread stock blocks.
FASTCONV_API void keep_stock(bool keep);

//! Whether those functions should make our blocks now.
FASTCONV_API bool replaces_stock();

/*!
 * Has \p ours behave as its stock namesake. Returns a block of that one's class, which
 * owns it and takes its place; or \p ours, if the stock block is written in Python.
 */
FASTCONV_API std::shared_ptr<gr::block>
stand_in(const std::shared_ptr<filter_block>& ours);

} // namespace gr::fastconv::internal
