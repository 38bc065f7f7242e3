// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/filter.h>

#include <gnuradio/logger.h>
#include <gnuradio/tags.h>

#include <atomic>
#include <optional>

namespace gr::fastconv {

/*!
 * Where a tagged stream's packet in progress begins and ends. Its new length goes out
 * with its first output, so that length is settled at its first input. Outputs are
 * numbered over the block's whole life.
 */
class packets
{
public:
    packets(kernel::filter& kernel, logger_ptr log)
        : d_kernel(kernel), d_log(std::move(log))
    {
    }

    //! "" for none. A packet in progress goes on to its end.
    void set_key(const std::string& key);
    std::string key() const { return d_key ? pmt::symbol_to_string(d_key) : ""; }

    //! Whether there is a key. It may be asked without the block's mutex.
    bool are_expected() const { return d_has_key; }

    bool is_open() const { return d_inputs_left > 0; }
    bool is_length(const tag_t& tag) const { return tag.key == d_key; }

    //! The inputs of the packet that a length tag begins; or 0, if it is to be ignored.
    size_t length_in(const tag_t& tag);

    //! Begins a packet with the next input, from zero state. Returns its number of
    //! outputs.
    uint64_t open(size_t length, uint64_t first_output, bool with_tail);

    //! Of the next \p count inputs, those that do not pass the packet's end.
    size_t within(size_t count) const
    {
        return is_open() ? std::min(count, d_inputs_left) : count;
    }

    //! Whether the packet ends before the input that is \p ahead of the next one.
    bool ends_before(size_t ahead) const { return is_open() && d_inputs_left <= ahead; }

    void took(size_t count) { d_inputs_left -= count; }

    //! One past the packet's last output.
    uint64_t end() const { return d_end; }

    //! The output for a tag that is \p ahead of the next input, and would be on \p
    //! nominal in a stream. None if the packet has no outputs.
    std::optional<uint64_t> place(const tag_t& tag, size_t ahead, int64_t nominal) const;

    //! Whether the kernel has had inputs since it was in zero state.
    bool kernel_has_begun() const;

    //! Returns the kernel to zero state. Its counters go on.
    void restart_kernel();

    //! The rest of the packet will not come. If the stream has \p ended, its length was
    //! wrong.
    void abandon(bool ended);

private:
    void complain(const std::string& fault);

    kernel::filter& d_kernel;
    const logger_ptr d_log;
    pmt::pmt_t d_key; // null for none
    std::atomic<bool> d_has_key = false;
    bool d_has_complained = false;

    size_t d_length = 0; // in inputs
    size_t d_inputs_left = 0;
    uint64_t d_first = 0;
    uint64_t d_end = 0;
};

} // namespace gr::fastconv
