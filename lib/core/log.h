// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <string>

namespace gr::fastconv {

/*!
 * Writes one line to standard error, if GNU Radio's log level allows. Its own log goes to
 * standard output by default, where a program may be writing samples.
 */
void warn(const std::string& message);

} // namespace gr::fastconv
