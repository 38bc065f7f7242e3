// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// The names of sample types; and the integers that radios give, as floats whose full
// scale is 1.

#include <gnuradio/fastconv/kernel/filter.h>

namespace gr::fastconv {

const char* name_of(sample_type type);

//! Converts \p count numbers, each a part of a sample of \p type: cu8, sc8 or sc16. It is
//! exported for the command.
FASTCONV_API void
widen(sample_type type, const void* numbers, size_t count, float* values);

} // namespace gr::fastconv
