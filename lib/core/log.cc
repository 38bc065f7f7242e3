// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/log.h"

#include <gnuradio/logger.h>

#include <cstdio>

void gr::fastconv::warn(const std::string& message)
{
    if (logging::singleton().default_level() <= log_level::warn)
        std::fprintf(stderr, "fastconv :warning: %s\n", message.c_str());
}
