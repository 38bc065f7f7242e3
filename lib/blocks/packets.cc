// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/packets.h"

#include <algorithm>
#include <climits>
#include <utility>

namespace gr::fastconv {

void packets::set_key(const std::string& key)
{
    d_key = key.empty() ? nullptr : pmt::intern(key);
    d_has_key = !key.empty();
    d_has_complained = false;
}

// GNU Radio's own blocks keep a packet's length in an int.
size_t packets::length_in(const tag_t& tag)
{
    const pmt::pmt_t& value = tag.value;
    const uint64_t length = pmt::is_integer(value)  ? uint64_t(pmt::to_long(value))
                            : pmt::is_uint64(value) ? pmt::to_uint64(value)
                                                    : 0;
    if (is_open())
        complain("ignored a length tag inside a packet");
    else if (length < 1 || length > INT_MAX)
        complain(fmt::format(
            "ignored a length of {:.40}, which must be an integer from 1 to {}",
            d_has_complained ? "" : pmt::write_string(value),
            INT_MAX));
    else
        return length;
    return 0;
}

uint64_t packets::open(size_t length, uint64_t first_output, bool with_tail)
{
    const auto guard = d_kernel.lock();
    d_length = d_inputs_left = length;
    d_first = first_output;
    d_end = d_first +
            (with_tail ? d_kernel.outputs_to_end(length) : d_kernel.completed_by(length));
    return d_end - d_first;
}

// A transmitter sends from the tx_sob up to the tx_eob, beginning at the tx_time.
std::optional<uint64_t>
packets::place(const tag_t& tag, size_t ahead, int64_t nominal) const
{
    static const pmt::pmt_t start = pmt::intern("tx_sob"), time = pmt::intern("tx_time"),
                            end = pmt::intern("tx_eob");
    if (d_first == d_end)
        return {};
    if ((tag.key == start || tag.key == time) && ahead == 0 && d_inputs_left == d_length)
        return d_first;
    if (tag.key == end && ahead + 1 == d_inputs_left)
        return d_end - 1;
    return std::clamp(nominal, int64_t(d_first), int64_t(d_end - 1));
}

bool packets::kernel_has_begun() const
{
    const auto guard = d_kernel.lock();
    return d_kernel.d_begun;
}

void packets::restart_kernel()
{
    const auto guard = d_kernel.lock();
    d_kernel.restart();
}

void packets::abandon(bool ended)
{
    if (const size_t missing = std::exchange(d_inputs_left, 0); missing > 0 && ended)
        complain(fmt::format(
            "the stream ended after {} samples of a packet whose length is {}",
            d_length - missing,
            d_length));
}

void packets::complain(const std::string& fault)
{
    if (!std::exchange(d_has_complained, true))
        d_log->warn(
            "{:s}; further faults of the '{:s}' tags are not logged", fault, key());
}

} // namespace gr::fastconv
