// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/streaming.h"

#include "scheduler/access.h"
#include "stock/acceleration.h"

#include <utility>

namespace gr::fastconv {

filter_block::streaming::streaming(filter_block& block)
    : namesake(block.name(), *block.d_kernel),
      buffers(*block.d_kernel, namesake),
      settings(block.d_logger),
      d_block(block),
      d_host(&block),
      d_kernel(*block.d_kernel),
      d_inputs(block.input_signature()->min_streams()),
      d_backlog(d_kernel.output_format().bytes())
{
    d_backlog.set_ports(block.output_signature()->max_streams());
}

void filter_block::streaming::set_host(gr::block& host)
{
    d_host = &host;
    settings.open_ports(host);
    host.set_relative_rate(d_kernel.rate().interpolation, d_kernel.rate().decimation);
    host.set_tag_propagation_policy(TPP_CUSTOM);
}

void filter_block::streaming::set_batch_time(double seconds)
{
    d_batch_time = seconds;
    d_client.set_batch_time(seconds);
}

double filter_block::streaming::batch_time() const
{
    const double own = d_batch_time;
    return own >= 0 ? own : stock::usual_batch_time();
}

void filter_block::streaming::before_allocation()
{
    d_backlog.set_ports(host().output_signature()->max_streams());
    buffers.before_allocation(host());
    d_client.set_batch_time(batch_time());
    d_client.announce(host(), buffers.depths());
}

void filter_block::streaming::start()
{
    d_client.start();
    const std::lock_guard guard(mutex);
    buffers.after_allocation(host());
    d_ended = d_thread_named = d_caught_up = false;
    if (const auto run = scheduler::current_run(host()); run != d_run.lock()) {
        namesake.begin_run();
        // What the last run did not deliver is gone, like the contents of its buffers.
        d_run = run;
        d_backlog.clear();
        d_tags.clear();
        d_released = d_computed;
        d_waiting = 0;
        d_tagged = false;
    }
}

void filter_block::streaming::stop()
{
    if (d_client.works_in_batches() && !d_ended)
        filter_gathered_input();
    d_client.stop();
    namesake.follow_taps();
}

//! unlock() empties every buffer. A stock block would have passed these inputs on by now,
//! so their outputs wait in the backlog.
void filter_block::streaming::filter_gathered_input()
{
    gr_vector_const_void_star in;
    gr_vector_void_star no_ports;
    for (size_t left = d_client.find_input(in, 0); left > 0; d_client.find_input(in, 0)) {
        const size_t taken = inputs_to_take(in, left, d_kernel.outputs_for(left) + 1);
        filter(in, taken, no_ports, 0, 0);
        left -= taken;
    }
}

bool filter_block::streaming::await_input()
{
    if (d_backlog.size() > d_waiting)
        return false;
    if (d_caught_up)
        d_client.wait_for_turn(namesake.awaited_inputs());
    return !scheduler::input_has_ended(host());
}

int filter_block::streaming::work(size_t room,
                                  size_t available,
                                  gr_vector_const_void_star& in,
                                  gr_vector_void_star& out)
{
    if (!std::exchange(d_thread_named, true))
        scheduler::name_this_thread(host());
    available = namesake.in_whole_steps(d_client.find_input(in, available));
    room = d_client.find_room(room);
    size_t written = release(room, out, 0);
    size_t taken = 0;
    if (d_backlog.size() == 0 && !d_ended) {
        taken = inputs_to_take(in, available, room - written);
        written += filter(in, taken, out, written, room - written);
        if (taken == available && scheduler::input_has_ended(host()))
            end_stream();
        written += release(room - written, out, written);
    }
    namesake.took(taken);
    d_caught_up = taken == available;
    if (d_caught_up && taken > 0)
        d_client.caught_up();
    d_waiting = must_wait(written, taken < available);
    written -= d_waiting;
    d_backlog.retract(d_waiting, out, written);
    emit_tags(written, out.size());
    return d_ended && written == 0 ? WORK_DONE : int(written);
}

size_t filter_block::streaming::work_alone(const gr_vector_const_void_star& in,
                                           size_t count,
                                           void* out,
                                           size_t room)
{
    if (in.size() > d_inputs.joined())
        d_block.take_second_input(static_cast<const float*>(in[1]), count, room);
    return d_kernel.process_items(d_inputs.items(in, count), count, out, room);
}

//! One input is taken even if its outputs do not fit, or a small room would stall.
size_t filter_block::streaming::inputs_to_take(const gr_vector_const_void_star& in,
                                               size_t available,
                                               size_t room)
{
    if (available > 0 && in.size() > d_inputs.joined())
        return d_block.take_second_input(
            static_cast<const float*>(in[1]), available, room);
    return std::min(available, std::max<size_t>(d_kernel.inputs_for(room), 1));
}

size_t filter_block::streaming::release(size_t room, gr_vector_void_star& out, size_t at)
{
    const size_t count = std::min(room, d_backlog.size());
    d_backlog.release(count, out, at);
    return count;
}

//! Consumes \p count inputs, and returns the outputs that went straight to the port.
size_t filter_block::streaming::filter(const gr_vector_const_void_star& in,
                                       size_t count,
                                       gr_vector_void_star& out,
                                       size_t at,
                                       size_t room)
{
    if (count == 0)
        return 0;
    for (const routed_tag& tag : d_announcements)
        d_tags.add(d_computed, tag);
    d_announcements.clear();

    const size_t in_bytes = d_kernel.input_format().bytes(),
                 out_bytes = d_kernel.output_format().bytes();
    const size_t noutputs = d_kernel.outputs_for(count);
    const bool straight = d_backlog.has_one_port() && !out.empty() && noutputs <= room;
    const std::byte* const x = d_inputs.items(in, count);
    std::byte* y = straight ? static_cast<std::byte*>(out[0]) + at * out_bytes
                            : d_backlog.append(noutputs);

    size_t done = 0;
    const auto run_until = [&](size_t end) {
        const size_t made =
            d_kernel.process_items(x + done * in_bytes, end - done, y, noutputs);
        y += made * out_bytes;
        d_computed += made;
        done = end;
    };
    const auto read = [&](unsigned port, std::vector<tag_t>& tags) {
        scheduler::read_tags(host(), port, count, tags);
    };
    for (const tag_t& tag : d_inputs.tags(in.size(), read)) {
        settings.take_tag(tag, [&] { run_until(tag.offset); });
        if (host().tag_propagation_policy() == TPP_CUSTOM) {
            const size_t ahead = tag.offset - done + host().sample_delay(0);
            d_tags.add(d_computed + d_kernel.output_at(ahead), { tag });
            d_tagged = true;
        }
    }
    run_until(count);
    host().consume_each(int(count));
    return straight ? noutputs : 0;
}

void filter_block::streaming::end_stream()
{
    d_ended = true;
    const uint64_t nominal = nominal_end();
    if (flush) {
        const std::vector<std::byte> tail = d_kernel.flush_items();
        const size_t count = tail.size() / d_kernel.output_format().bytes();
        std::copy(tail.begin(), tail.end(), d_backlog.append(count));
        d_computed += count;
    }
    d_tags.close(d_computed, nominal);
}

//! Where the outputs would end by now, if the filter did not start late.
uint64_t filter_block::streaming::nominal_end() const
{
    return d_computed + d_kernel.outputs_for(d_kernel.rate().lead);
}

/*!
 * Whether the latest output may yet be given a tag. Rounding can put that of the next
 * input on it. And if the stream ends now, it takes those that a late start strands.
 */
bool filter_block::streaming::latest_is_unsettled() const
{
    return d_kernel.output_at(host().sample_delay(0)) < 0 ||
           d_tags.any_within(d_computed, nominal_end());
}

/*!
 * How many of the outputs just written must stay. A tag cannot be added to an output that
 * has left, so an unsettled one stays if the stream carries tags, or if that costs no
 * time. And a user's output multiple holds until the stream ends.
 */
size_t filter_block::streaming::must_wait(size_t written, bool more_input) const
{
    if (written == 0 || d_ended || d_backlog.size() > 0)
        return 0;
    const size_t unsettled = (d_tagged || more_input) && latest_is_unsettled();
    return unsettled + (written - unsettled) % host().output_multiple();
}

void filter_block::streaming::emit_tags(size_t written, size_t nports)
{
    if (written == 0)
        return;
    const uint64_t first = std::exchange(d_released, d_released + written);
    d_tags.release(d_released, [&](routed_tag tag) {
        // A stream's first tag may be for an output that has left.
        const uint64_t index = std::max(tag.offset, first) - first;
        for (unsigned port = 0; port < nports; port++) {
            if (tag.port >= 0 && tag.port != int(port))
                continue;
            tag.offset = host().nitems_written(port) + index;
            scheduler::add_tag(host(), port, tag);
        }
    });
}

} // namespace gr::fastconv
