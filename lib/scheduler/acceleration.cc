// SPDX-License-Identifier: GPL-3.0-or-later
// The switches of a whole process.
#include "core/arguments.h"
#include "core/log.h"
#include "scheduler/client.h"

#include <gnuradio/fastconv/internal.h>

#include <atomic>

namespace gr::fastconv {
namespace {

std::atomic<bool> was_told = false, is_accelerated = false;
std::atomic<double> process_batch_time = 0;
thread_local bool keeps_stock = false;

} // namespace

void internal::accelerate(bool on, double batch_time)
{
    process_batch_time = on ? scheduler::checked_batch_time(batch_time) : 0;
    is_accelerated = on;
    was_told = true;
}

void internal::accelerate_by_default(double batch_time)
{
    if (!was_told)
        accelerate(true, batch_time);
}

void internal::keep_stock(bool keep) { keeps_stock = keep; }

bool internal::replaces_stock() { return is_accelerated && !keeps_stock; }

double scheduler::usual_batch_time() { return process_batch_time; }

double scheduler::checked_batch_time(double seconds)
{
    unit_interval("batch_time", seconds);
    if (const char* const reason = internal::why_buffers_are_fixed();
        reason != nullptr && seconds > 0)
        warn(fmt::format("there will be no batches, since the buffers cannot grow: {}",
                         reason));
    return seconds;
}

} // namespace gr::fastconv
