// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

//! \file
//! What this project's other binaries need of the library. It may change in any release.

#include <gnuradio/fastconv/api.h>

namespace gr::fastconv::internal {

//! Why stream buffers cannot grow under this GNU Radio; null if they can.
FASTCONV_API const char* why_buffers_are_fixed();

} // namespace gr::fastconv::internal
