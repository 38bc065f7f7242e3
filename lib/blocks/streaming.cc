// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/streaming.h"

#include "core/arguments.h"
#include "scheduler/access.h"
#include "stock/acceleration.h"

#include <gnuradio/block_detail.h>

#include <utility>

namespace gr::fastconv {
namespace {

//! Calls this thread "fc", the block's number, ":" and its name, for `top` and reports.
void name_this_thread(const gr::block& block)
{
    const std::string name =
        "fc" + std::to_string(block.unique_id()) + ":" + block.name();
    gr::thread::set_thread_name(gr::thread::get_current_thread_id(), name.substr(0, 15));
}

} // namespace

filter_block::streaming::streaming(filter_block& block)
    : namesake(block.name(), *block.d_kernel),
      buffers(*block.d_kernel, namesake),
      settings(block.d_logger),
      d_block(block),
      d_host(&block),
      d_kernel(*block.d_kernel),
      d_inputs(block.input_signature()->min_streams()),
      d_backlog(d_kernel.output_format().bytes()),
      d_packets(d_kernel, block.d_logger)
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
    pass_on_batch_time();
}

//! A packet must not wait for a batch.
void filter_block::streaming::pass_on_batch_time()
{
    d_client.set_batch_time(d_packets.are_expected() ? 0 : batch_time());
}

double filter_block::streaming::batch_time() const
{
    const double own = d_batch_time;
    return own >= 0 ? own : stock::usual_batch_time();
}

void filter_block::streaming::set_length_tag(const std::string& key)
{
    if (!key.empty())
        check_ports_for_packets();
    d_packets.set_key(key);
    pass_on_batch_time();
}

void filter_block::streaming::check_ports_for_packets() const
{
    const int inputs =
        std::max(d_block.input_signature()->min_streams(), d_connected_inputs);
    const int outputs = d_block.output_signature()->max_streams();
    if (inputs != 1 || outputs != 1)
        refuse("a length tag needs one input and one output, but {} has {} and {}",
               d_block.name(),
               inputs,
               outputs);
}

void filter_block::streaming::before_allocation(int ninputs)
{
    d_connected_inputs = ninputs;
    if (d_packets.are_expected())
        check_ports_for_packets();
    d_backlog.set_ports(host().output_signature()->max_streams());
    buffers.before_allocation(host());
    pass_on_batch_time();
    d_client.announce(host(), buffers.depths());
}

void filter_block::streaming::start()
{
    d_client.start();
    const std::lock_guard guard(mutex);
    buffers.after_allocation(host());
    d_ended = d_thread_named = d_caught_up = false;
    // The detail lasts through lock() and unlock(), and is replaced for the next run.
    if (const auto run = host().detail(); run != d_run.lock()) {
        namesake.begin_run();
        // What the last run did not deliver is gone, like the contents of its buffers.
        d_run = run;
        d_backlog.clear();
        d_tags.clear();
        d_packets.abandon(false);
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
    for (size_t left = d_client.find_input(in, 0); left > 0; d_client.find_input(in, 0)) {
        call without_ports;
        left -= filter(
            in, inputs_to_take(in, left, d_kernel.outputs_for(left) + 1), without_ports);
    }
}

bool filter_block::streaming::await_input()
{
    if (d_backlog.size() > d_waiting)
        return false;
    if (d_caught_up && !d_packets.are_expected() &&
        d_client.wait_for_turn(namesake.awaited_inputs()))
        return false;
    return !scheduler::input_has_ended(host());
}

int filter_block::streaming::work(size_t room,
                                  size_t available,
                                  gr_vector_const_void_star& in,
                                  gr_vector_void_star& out)
{
    if (!std::exchange(d_thread_named, true))
        name_this_thread(host());
    available = d_client.find_input(in, available);
    if (!d_packets.are_expected())
        available = namesake.in_whole_steps(available);
    room = d_client.find_room(room);
    size_t written = release(room, out, 0);
    size_t taken = 0;
    if (d_backlog.size() == 0 && !d_ended) {
        call now{ room - written,
                  static_cast<std::byte*>(out[0]) +
                      written * d_kernel.output_format().bytes() };
        taken = filter(in, inputs_to_take(in, available, now.room), now);
        written += now.written;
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

//! Consumes \p count inputs, or fewer if packets' tails fill the room. Returns how many.
size_t filter_block::streaming::filter(const gr_vector_const_void_star& in,
                                       size_t count,
                                       call& now)
{
    if (count == 0)
        return 0;
    for (const routed_tag& tag : d_announcements)
        d_tags.add(d_computed, tag);
    d_announcements.clear();

    if (!d_backlog.has_one_port() || d_packets.are_expected() || d_packets.is_open() ||
        d_kernel.outputs_for(count) > now.room)
        now.port = nullptr;
    now.inputs = d_inputs.items(in, count);
    const auto read = [&](unsigned port, std::vector<tag_t>& tags) {
        scheduler::read_tags(host(), port, count, tags);
    };
    const std::vector<tag_t>& tags = d_inputs.tags(in.size(), read);
    for (auto first = tags.begin(), last = first; first != tags.end(); first = last) {
        last = std::find_if(first, tags.end(), [&](const tag_t& tag) {
            return tag.offset != first->offset;
        });
        if (!take_tags(first, last, now)) {
            count = first->offset;
            break;
        }
    }
    run_until(count, now);
    host().consume_each(int(count));
    return count;
}

//! Those of one input. False if it begins a packet that must wait for the next call.
bool filter_block::streaming::take_tags(tag_iterator first, tag_iterator last, call& now)
{
    const size_t at = first->offset;
    if (d_packets.ends_before(at - now.done))
        run_until(at, now);
    const auto length_tag = std::find_if(
        first, last, [&](const tag_t& tag) { return d_packets.is_length(tag); });
    const size_t length = length_tag != last ? d_packets.length_in(*length_tag) : 0;
    if (length > 0) {
        run_until(at, now);
        if (at > 0 && d_backlog.size() > now.room)
            return false;
        if (d_packets.kernel_has_begun()) { // on samples that were in no packet
            flush ? append_tail() : d_packets.restart_kernel();
            d_tags.close(d_computed, UINT64_MAX);
        }
    }
    // New coefficients come first, since the packet's tail depends on them.
    for (auto tag = first; tag != last; ++tag)
        settings.take_tag(*tag, [&] { run_until(at, now); });
    if (length > 0)
        begin_packet(*length_tag, length);

    for (auto tag = first; tag != last && host().tag_propagation_policy() == TPP_CUSTOM;
         ++tag) {
        if (d_packets.is_length(*tag))
            continue;
        const size_t ahead = at - now.done;
        const int64_t nominal =
            int64_t(d_computed) + d_kernel.output_at(ahead + host().sample_delay(0));
        if (const auto place =
                d_packets.is_open() ? d_packets.place(*tag, ahead, nominal) : nominal)
            d_tags.add(*place, { *tag });
        d_tagged = true;
    }
    return true;
}

//! Filters the call's inputs up to number \p end.
void filter_block::streaming::run_until(size_t end, call& now)
{
    const size_t in_bytes = d_kernel.input_format().bytes(),
                 out_bytes = d_kernel.output_format().bytes();
    while (now.done < end) {
        const size_t count = d_packets.within(end - now.done),
                     made = d_kernel.outputs_for(count);
        std::byte* const y =
            now.port ? now.port + now.written * out_bytes : d_backlog.append(made);
        d_kernel.process_items(now.inputs + now.done * in_bytes,
                               count,
                               y,
                               now.port ? now.room - now.written : made);
        now.done += count;
        now.written += now.port ? made : 0;
        d_computed += made;
        if (!d_packets.is_open())
            continue;
        if (d_computed > d_packets.end()) // The rate has risen within the packet.
            d_backlog.drop_newest(std::exchange(d_computed, d_packets.end()) -
                                  d_packets.end());
        d_packets.took(count);
        if (!d_packets.is_open())
            end_packet();
    }
}

void filter_block::streaming::begin_packet(const tag_t& tag, size_t length)
{
    if (const uint64_t noutputs = d_packets.open(length, d_computed, flush);
        noutputs > 0) {
        routed_tag new_length{ tag };
        new_length.value = pmt::from_long(long(noutputs));
        d_tags.add(d_computed, new_length);
    }
}

void filter_block::streaming::end_packet()
{
    if (d_computed < d_packets.end())
        append_tail(d_packets.end() - d_computed);
    else
        d_packets.restart_kernel();
}

//! Cut or padded with zeros, if there must be \p count outputs. The kernel then starts
//! anew.
void filter_block::streaming::append_tail(std::optional<size_t> count)
{
    const size_t item_bytes = d_kernel.output_format().bytes();
    std::vector<std::byte> tail = d_kernel.flush_items();
    tail.resize(count ? *count * item_bytes : tail.size());
    std::copy(tail.begin(), tail.end(), d_backlog.append(tail.size() / item_bytes));
    d_computed += tail.size() / item_bytes;
}

void filter_block::streaming::end_stream()
{
    d_ended = true;
    const uint64_t nominal = nominal_end();
    d_packets.abandon(true);
    if (flush)
        append_tail();
    d_tags.close(d_computed, nominal);
}

//! Where the outputs would end by now, if the filter did not start late.
uint64_t filter_block::streaming::nominal_end() const
{
    return d_computed + d_kernel.outputs_for(d_kernel.rate().lead);
}

/*!
 * Whether the latest output may yet be given a tag. Rounding can put that of the next
 * input on it. If the stream ends now, it takes those that a late start strands. And a
 * packet's last output takes those of all its remaining inputs.
 */
bool filter_block::streaming::latest_is_unsettled() const
{
    return d_kernel.output_at(host().sample_delay(0)) < 0 ||
           d_tags.any_within(d_computed, nominal_end()) ||
           (d_packets.is_open() && d_computed == d_packets.end());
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
    const size_t unsettled =
        (d_tagged || more_input || d_packets.is_open()) && latest_is_unsettled();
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
            host().detail()->add_item_tag(port, tag);
        }
    });
}

} // namespace gr::fastconv
