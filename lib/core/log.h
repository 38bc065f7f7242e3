// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <string>

namespace gr::fastconv {

//! Writes one line to GNU Radio's log. Kernels have no block whose logger they could use.
void warn(const std::string& message);

} // namespace gr::fastconv
