// SPDX-License-Identifier: GPL-3.0-or-later
// Takes the place of the growing buffers and the waiting, where those are not built.
#include "scheduler/client.h"

#include <gnuradio/fastconv/internal.h>

namespace gr::fastconv {

const char* internal::why_buffers_are_fixed()
{
    return "growing them takes GNU Radio 3.10.5 to 3.10.12, and FASTCONV_GROWING_BUFFERS";
}

namespace scheduler {

client::client() : d_state(nullptr) {}
void client::announce(gr::block&, const depth_request&) {}
void client::start() {}
void client::stop() {}
void client::set_batch_time(double) {}
size_t client::find_input(gr_vector_const_void_star&, size_t offered) const
{
    return offered;
}
size_t client::find_room(size_t offered) const { return offered; }
bool client::works_in_batches() const { return false; }
bool client::wait_for_turn(size_t) { return false; }
void client::caught_up() {}

} // namespace scheduler
} // namespace gr::fastconv
