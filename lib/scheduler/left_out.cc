// SPDX-License-Identifier: GPL-3.0-or-later
// Takes the place of the buffers and the waiting where they do not compile, or are not
// wanted.
#include "scheduler/client.h"

#include <gnuradio/fastconv/internal.h>

namespace gr::fastconv {

const char* internal::why_buffers_are_fixed()
{
    return "this build leaves out the code that grows them";
}

namespace scheduler {

void let_every_buffer_grow(bool /*on*/) {}

client::client() : d_standing(nullptr) {}
void client::start(gr::block& /*block*/, const wishes& /*wanted*/) {}
void client::stop() {}
void client::set_batch_time(double /*seconds*/) {}
bool client::wait_for_turn(size_t /*step*/) { return false; }
void client::caught_up() {}

} // namespace scheduler
} // namespace gr::fastconv
