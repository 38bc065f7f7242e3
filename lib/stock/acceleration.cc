// SPDX-License-Identifier: GPL-3.0-or-later
#include "stock/acceleration.h"

#include "core/arguments.h"
#include "core/log.h"

#include <gnuradio/fastconv/internal.h>

#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <set>
#include <sstream>

namespace gr::fastconv {
namespace {

std::atomic<bool> was_told = false, is_accelerated = false, has_stock_buffers = false;
std::atomic<double> process_batch_time = 0;
thread_local bool keeps_stock = false;

void say_once(const std::string& message)
{
    static std::mutex mutex;
    static std::set<std::string> said;
    const std::lock_guard guard(mutex);
    if (said.insert(message).second)
        std::fprintf(stderr, "fastconv: %s\n", message.c_str());
}

//! That of `fastconv run --batch`, in seconds.
double batch_time_of_command()
{
    const char* const milliseconds = std::getenv("FASTCONV_BATCH_MS");
    std::istringstream text(milliseconds != nullptr ? milliseconds : "0");
    text.imbue(std::locale::classic());
    if (double value = 0; text >> value && text.eof() && value >= 0 && value <= 1000)
        return value / 1000;
    say_once("FASTCONV_BATCH_MS is " + text.str() + ", but must be from 0 to 1000");
    return 0;
}

} // namespace

void internal::accelerate(bool on, double batch_time, bool stock_buffers)
{
    if (stock_buffers && batch_time != 0)
        refuse("batch_time is {}, but must be 0 with stock_buffers", batch_time);
    if (!on)
        batch_time = 0;
    else if (batch_time == 0)
        batch_time = checked_batch_time(batch_time_of_command());

    has_stock_buffers =
        on && (stock_buffers || std::getenv("FASTCONV_STOCK_BUFFERS") != nullptr);
    if (has_stock_buffers && batch_time > 0)
        say_once(
            "there will be no batches, since the buffers are to stay GNU Radio's own");
    process_batch_time = has_stock_buffers ? 0 : batch_time;
    is_accelerated = on;
    was_told = true;
}

void internal::accelerate_by_default()
{
    if (!was_told)
        accelerate(true);
}

void internal::say_stays_stock(const std::string& block, const std::string& reason)
{
    say_once(block + " stays a stock block: " + reason.substr(0, reason.find('\n')));
}

void internal::say_ignored(const std::string& block,
                           const std::string& setter,
                           const std::string& reason)
{
    say_once(block + " ignored " + setter + "(): " + reason);
}

void internal::keep_stock(bool keep) { keeps_stock = keep; }

bool internal::replaces_stock() { return is_accelerated && !keeps_stock; }

double stock::usual_batch_time() { return process_batch_time; }

bool stock::keeps_stock_buffers() { return has_stock_buffers; }

double internal::checked_batch_time(double seconds)
{
    unit_interval("batch_time", seconds);
    if (const char* const reason = internal::why_buffers_are_fixed();
        reason != nullptr && seconds > 0)
        warn(fmt::format("there will be no batches, since the buffers cannot grow: {}",
                         reason));
    return seconds;
}

} // namespace gr::fastconv
