// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/log.h"

#include <gnuradio/fastconv/internal.h>
#include <gnuradio/logger.h>

#include <cstdio>
#include <mutex>
#include <set>

void gr::fastconv::warn(const std::string& message)
{
    if (logging::singleton().default_level() <= log_level::warn)
        std::fprintf(stderr, "fastconv :warning: %s\n", message.c_str());
}

void gr::fastconv::internal::say_once(const std::string& message)
{
    static std::mutex mutex;
    static std::set<std::string> said;
    const std::lock_guard guard(mutex);
    if (said.insert(message).second)
        std::fprintf(stderr, "fastconv: %s\n", message.c_str());
}
