// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/attributes.h>

#ifdef gnuradio_fastconv_EXPORTS
#define FASTCONV_API __GR_ATTR_EXPORT
#else
#define FASTCONV_API __GR_ATTR_IMPORT
#endif

//! For a private class within an exported one.
#define FASTCONV_LOCAL __attribute__((visibility("hidden")))
