// SPDX-License-Identifier: GPL-3.0-or-later
// Takes the place of buffers.cc where that does not compile, or is not wanted.
#include "scheduler/buffers.h"

namespace gr::fastconv::scheduler {

void let_buffers_grow(gr::block&, size_range, size_range, bool (*)(const gr::block&)) {}

void settle_buffers(const gr::block&) {}

} // namespace gr::fastconv::scheduler

const char* gr::fastconv::internal::why_buffers_are_fixed()
{
    return "this build leaves out the code that grows them";
}
