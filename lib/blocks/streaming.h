// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/filter_block.h>

#include "blocks/backlog.h"
#include "blocks/buffer_request.h"
#include "blocks/controls.h"
#include "blocks/input_ports.h"
#include "blocks/runtime.h"
#include "blocks/tag_queue.h"

#include <chrono>

namespace gr::fastconv {

//! The state of the stream through a block, and one call's work on it.
class filter_block::streaming
{
public:
    buffer_request buffers;
    std::atomic<bool> flush = false;

    std::mutex mutex; // guards settings, and is held through work()
    controls settings;

    explicit streaming(filter_block& block)
        : buffers(block, *block.d_kernel),
          settings(block.d_logger),
          d_block(block),
          d_kernel(*block.d_kernel),
          d_backlog(d_kernel.output_format().bytes()),
          d_tags(d_kernel.rate())
    {
    }

    void start()
    {
        const std::lock_guard guard(mutex);
        buffers.after_allocation();
        d_ended = false;
    }

    //! Whether there is work that needs no more input.
    bool can_go_on() const
    {
        if (runtime::input_has_ended(d_block))
            return true;
        return holding() ? clock::now() >= d_hold_until : d_backlog.size() > 0;
    }

    int work(size_t room,
             size_t available,
             const gr_vector_const_void_star& in,
             gr_vector_void_star& out)
    {
        const std::lock_guard guard(mutex);
        size_t written = release(room, out, 0);
        size_t taken = 0;
        if (d_backlog.size() == 0 && !d_ended) {
            // One input can complete more outputs than there is room for.
            const size_t fitting =
                std::max<size_t>(d_kernel.inputs_for(room - written), written < room);
            taken = std::min(available, fitting);
            written += filter(in, taken, out, written, room - written);
            if (taken == available && runtime::input_has_ended(d_block))
                end_stream();
            written += release(room - written, out, written);
        }
        if (written > 0 && taken == available && must_hold(d_released + written))
            d_backlog.retract(out, --written);
        emit_tags(written, out.size());
        return d_ended && written == 0 ? WORK_DONE : int(written);
    }

    void tag_next_output(const tag_t& tag)
    {
        d_tags.add(d_released + d_backlog.size(), tag);
    }

private:
    using clock = std::chrono::steady_clock;

    //! How long an output waits for a tag that may belong on it; see must_hold().
    static constexpr std::chrono::milliseconds hold_time{ 20 };

    size_t release(size_t room, gr_vector_void_star& out, size_t at)
    {
        const size_t count = std::min(room, d_backlog.size());
        d_backlog.release(count, out, at);
        return count;
    }

    //! Consumes \p count inputs, and returns the outputs that went straight to the port.
    size_t filter(const gr_vector_const_void_star& in,
                  size_t count,
                  gr_vector_void_star& out,
                  size_t at,
                  size_t room)
    {
        if (count == 0)
            return 0;
        const size_t in_bytes = d_kernel.input_format().bytes(),
                     out_bytes = d_kernel.output_format().bytes();
        const size_t noutputs = d_kernel.outputs_for(count);
        const bool straight = out.size() == 1 && noutputs <= room;
        const std::byte* const x = d_inputs.items(in, count);
        std::byte* y = straight ? static_cast<std::byte*>(out[0]) + at * out_bytes
                                : d_backlog.append(noutputs);

        size_t done = 0;
        const auto run_until = [&](size_t end) {
            y += out_bytes *
                 d_kernel.process_items(x + done * in_bytes, end - done, y, noutputs);
            done = end;
        };
        const auto read = [&](unsigned port, std::vector<tag_t>& tags) {
            runtime::read_tags(d_block, port, count, tags);
        };
        for (const tag_t& tag : d_inputs.tags(in.size(), read)) {
            settings.take_tag(tag, [&] { run_until(tag.offset); });
            if (d_block.tag_propagation_policy() == TPP_CUSTOM) {
                d_tags.add(
                    d_tags.place_of(d_consumed + tag.offset + d_block.sample_delay(0)),
                    tag);
                d_tagged = true;
            }
        }
        run_until(count);
        d_consumed += count;
        d_block.consume_each(int(count));
        return straight ? noutputs : 0;
    }

    void end_stream()
    {
        d_ended = true;
        if (!flush)
            return;
        const std::vector<std::byte> tail = d_kernel.flush_items();
        std::copy(tail.begin(),
                  tail.end(),
                  d_backlog.append(tail.size() / d_kernel.output_format().bytes()));
        d_flushed = true;
    }

    bool holding() const { return d_backlog.size() == 1 && d_held == d_released; }

    /*!
     * A tag cannot be added to an output that has left. So on a stream that carries tags,
     * the latest output waits for more input if that could bring it one, for a moment.
     */
    bool must_hold(uint64_t noutputs)
    {
        if (!d_tagged || d_ended || d_backlog.size() > 0 ||
            !d_tags.may_claim_latest(d_consumed, noutputs, d_block.sample_delay(0)))
            return false;
        if (d_held != noutputs - 1) {
            d_held = noutputs - 1;
            d_hold_until = clock::now() + hold_time;
            d_block.set_blkd_input_timer_value(hold_time.count());
        }
        return clock::now() < d_hold_until;
    }

    void emit_tags(size_t written, size_t nports)
    {
        const uint64_t first = d_released;
        d_released += written;
        const bool last = d_ended && d_backlog.size() == 0;
        if (written > 0) {
            const uint64_t end =
                std::max(d_released, last ? d_tags.nominal_outputs(d_consumed) : 0);
            d_tags.release(end, [&](tag_t tag) {
                const uint64_t index =
                    std::clamp(tag.offset, first, d_released - 1) - first;
                for (unsigned port = 0; port < nports; port++) {
                    tag.offset = d_block.nitems_written(port) + index;
                    d_block.add_item_tag(port, tag);
                }
            });
        }
        if (last && d_flushed) { // The kernel has begun a new stream.
            d_tags.clear();
            d_consumed = d_released = 0;
            d_held = UINT64_MAX;
            d_flushed = false;
        }
    }

    filter_block& d_block;
    kernel::filter& d_kernel;
    backlog d_backlog;
    tag_queue d_tags;
    input_ports d_inputs;

    uint64_t d_consumed = 0; // since the start of the kernel's stream
    uint64_t d_released = 0;
    bool d_tagged = false;
    bool d_ended = false;
    bool d_flushed = false;
    uint64_t d_held = UINT64_MAX; // the latest output that had to wait
    clock::time_point d_hold_until;
};

} // namespace gr::fastconv
