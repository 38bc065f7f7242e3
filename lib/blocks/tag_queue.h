// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numbers.h"

#include <gnuradio/fastconv/kernel/filter.h>
#include <gnuradio/tags.h>

#include <algorithm>
#include <deque>

namespace gr::fastconv {

/*!
 * Tags on their way through a block, each waiting for its output.
 *
 * Positions count from the start of the kernel's stream. The scheduler's own counters
 * will not do, since unlock() resets them.
 */
class tag_queue
{
public:
    explicit tag_queue(kernel::filter::rate_change rate) : d_rate(rate) {}

    //! floor(input * rate + 0.5)
    uint64_t place_of(uint64_t input) const
    {
        return rescale(
            input, d_rate.interpolation, d_rate.decimation, d_rate.decimation / 2);
    }

    void add(uint64_t output, const tag_t& tag)
    {
        const auto later =
            std::find_if(d_tags.rbegin(), d_tags.rend(), [&](const tag_t& queued) {
                return queued.offset <= output;
            });
        d_tags.insert(later.base(), tag)->offset = output;
    }

    /*!
     * Whether the latest of \p noutputs outputs may yet be given a tag. Rounding can put
     * the tag of an input that is still to come on it. And if the stream ends now, it
     * takes the tags whose outputs a filter with a lead will never make.
     */
    bool may_claim_latest(uint64_t ninputs, uint64_t noutputs, uint64_t delay) const
    {
        const uint64_t end = nominal_outputs(ninputs);
        const auto stranded = [&](const tag_t& tag) {
            return tag.offset >= noutputs && tag.offset < end;
        };
        return place_of(ninputs + delay) < noutputs ||
               (end > noutputs && std::any_of(d_tags.begin(), d_tags.end(), stranded));
    }

    //! The outputs of a filter with no lead.
    uint64_t nominal_outputs(uint64_t ninputs) const
    {
        return rescale(
            ninputs, d_rate.interpolation, d_rate.decimation, d_rate.decimation - 1);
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
    const kernel::filter::rate_change d_rate;
    std::deque<tag_t> d_tags; // by place, which is kept in the offset
};

} // namespace gr::fastconv
