// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/tags.h>

#include <algorithm>
#include <cmath>
#include <deque>

namespace gr::fastconv {

struct routed_tag : tag_t {
    int port = -1; //!< the one output that gets it; negative for all
};

/*!
 * Tags on their way through a block, each waiting for its output.
 *
 * Outputs are numbered over the block's whole life. The scheduler's own counters will
 * not do, since unlock() resets them.
 */
class tag_queue
{
public:
    void add(uint64_t output, const routed_tag& tag)
    {
        const auto later =
            std::find_if(d_tags.rbegin(), d_tags.rend(), [&](const tag_t& queued) {
                return queued.offset <= output;
            });
        d_tags.insert(later.base(), tag)->offset = output;
    }

    bool any_within(uint64_t begin, uint64_t end) const
    {
        const auto first = first_from(begin);
        return first != d_tags.end() && first->offset < end;
    }

    //! From output \p first on, outputs come \p factor times as often.
    void stretch(uint64_t first, double factor)
    {
        for (tag_t& tag : d_tags)
            if (tag.offset > first)
                tag.offset = first + std::llround(double(tag.offset - first) * factor);
    }

    //! No output comes from \p end on. Tags before \p kept go on the last that does.
    void close(uint64_t end, uint64_t kept)
    {
        d_tags.erase(first_from(std::max(end, kept)), d_tags.end());
        const uint64_t last = std::max<uint64_t>(end, 1) - 1;
        for (auto tag = d_tags.rbegin(); tag != d_tags.rend() && tag->offset > last;
             ++tag)
            tag->offset = last;
    }

    //! Hands `emit` the tags that are placed before \p end, in order.
    template <class Emit>
    void release(uint64_t end, Emit&& emit)
    {
        for (; !d_tags.empty() && d_tags.front().offset < end; d_tags.pop_front())
            emit(d_tags.front());
    }

    void clear() { d_tags.clear(); }

private:
    std::deque<routed_tag>::const_iterator first_from(uint64_t output) const
    {
        return std::partition_point(d_tags.begin(), d_tags.end(), [&](const tag_t& tag) {
            return tag.offset < output;
        });
    }

    std::deque<routed_tag> d_tags; // by place, which is kept in the offset
};

} // namespace gr::fastconv
