// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/api.h>

#include <string>
#include <vector>

namespace gr::fastconv {

/*!
 * The instruction set in use: the best of simd_targets(), or the one that the environment
 * variable FASTCONV_SIMD names. Throws std::invalid_argument if that one cannot run here.
 */
FASTCONV_API std::string simd_target();

//! The instruction sets that this processor can run, best first.
FASTCONV_API std::vector<std::string> simd_targets();

} // namespace gr::fastconv
