// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

//! \file
//! What this project's other binaries need of the library. It may change in any release.

#include <gnuradio/fastconv/api.h>

namespace gr {
class block;
}

namespace gr::fastconv {
class filter_block;
}

namespace gr::fastconv::internal {

//! Why stream buffers cannot grow under this GNU Radio; null if they can.
FASTCONV_API const char* why_buffers_are_fixed();

/*!
 * While on, every buffer that GNU Radio allocates follows its stream's rate, and our
 * blocks work in batches of \p batch_time seconds unless they have their own.
 */
FASTCONV_API void accelerate(bool on, double batch_time);

//! Turns it on, unless the program has called accelerate().
FASTCONV_API void accelerate_by_default(double batch_time);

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
