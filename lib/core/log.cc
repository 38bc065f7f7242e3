// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/log.h"

#include <gnuradio/logger.h>

void gr::fastconv::warn(const std::string& message)
{
    static gr::logger log("fastconv");
    log.warn("{:s}", message);
}
