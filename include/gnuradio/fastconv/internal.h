// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

//! \file
//! What this project's other binaries need of the library. It may change in any release.

#include <gnuradio/fastconv/api.h>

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

//! Writes a line to standard error, unless it has written the same one before.
FASTCONV_API void say_once(const std::string& message);

//! While set, the stock make() functions give this thread stock blocks.
FASTCONV_API void keep_stock(bool keep);

//! Whether those functions should make our blocks now.
FASTCONV_API bool replaces_stock();

/*!
 * Has \p ours start again and wait as its stock namesake does. The scheduler knows it as
 * \p host: itself, or a block that owns it and passes on all the scheduler's calls.
 */
FASTCONV_API void stand_in(filter_block& ours, gr::block& host);

//! Filters outside a flowgraph. Returns the number of outputs.
FASTCONV_API int work_alone(filter_block& ours,
                            const void* in,
                            const void* second,
                            int ninputs,
                            void* out,
                            int room);

} // namespace gr::fastconv::internal
