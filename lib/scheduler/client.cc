// SPDX-License-Identifier: GPL-3.0-or-later
#include "scheduler/growing_buffer.h"

#include <gnuradio/fastconv/internal.h>

#include <algorithm>

namespace gr::fastconv::scheduler {
namespace {

//! How long a block waits for the rest of a step, in case its source has paused.
constexpr seconds patience{ 0.1 };

//! With the reader's mutex held.
size_t unread(const buffer_reader& reader)
{
    const growing_buffer* const buffer = as_growing(reader.buffer());
    return buffer != nullptr ? buffer->unread(reader) : reader.items_available();
}

//! Lets a block sleep until its first input has enough items, and not for each few.
class input_watch
{
public:
    input_watch(block_detail& detail, size_t wanted)
        : d_detail(detail),
          d_reader(*detail.input(0)),
          d_buffer(as_growing(d_reader.buffer())),
          d_wanted(wanted)
    {
    }

    ~input_watch()
    {
        const gr::thread::scoped_lock guard(*d_reader.mutex());
        if (d_buffer != nullptr)
            d_buffer->cancel_alarm(d_detail);
    }

    //! With no input at all, the scheduler does the waiting. A writer's call takes up to
    //! half a buffer, and must always find room.
    bool is_worth_waiting()
    {
        const gr::thread::scoped_lock guard(*d_reader.mutex());
        const size_t depth =
            d_buffer != nullptr ? d_buffer->depth() : d_reader.buffer()->bufsize();
        const size_t available = unread(d_reader), enough = std::min(d_wanted, depth / 2);
        if (available == 0 || available >= enough || d_reader.done())
            return false;
        if (d_buffer != nullptr)
            d_buffer->set_alarm(d_detail, enough - available);
        return true;
    }

    //! Each write signals the input's condition. Messages and alarms signal the output's
    //! too.
    void sleep(seconds longest)
    {
        tpb_detail& signals = d_detail.d_tpb;
        const bool has_alarm = d_buffer != nullptr;
        const boost::posix_time::microseconds timeout(
            std::chrono::ceil<std::chrono::microseconds>(longest).count());
        gr::thread::scoped_lock guard(signals.mutex);
        if (!(has_alarm ? signals.output_changed : signals.input_changed))
            (has_alarm ? signals.output_cond : signals.input_cond)
                .timed_wait(guard, timeout);
        signals.input_changed = signals.output_changed = false;
    }

private:
    block_detail& d_detail;
    buffer_reader& d_reader;
    growing_buffer* const d_buffer;
    const size_t d_wanted;
};

} // namespace

client::client() : d_state(std::make_shared<client_state>()) {}

void client::announce(gr::block& block, const depth_request& request)
{
    d_state->block = &block;
    d_state->request = request;
    add_to_flowgraph(d_state);
}

void client::start()
{
    if (d_state->block == nullptr) // A program has called start() by itself.
        return;
    set_up_flowgraph(*d_state->block);
    d_state->caught_up_at = {};
    d_state->is_running = true;
}

void client::stop() { d_state->is_running = false; }

void client::set_batch_time(double seconds) { d_state->batch_time = seconds; }

// The ring can change at any time, so a count holds only for a pointer taken with it.
size_t client::find_input(gr_vector_const_void_star& in, size_t offered) const
{
    if (!d_state->is_running)
        return offered;
    const block_detail_sptr detail = d_state->block->detail();
    size_t least = SIZE_MAX;
    in.resize(detail->ninputs());
    for (size_t port = 0; port < in.size(); port++) {
        const buffer_reader_sptr reader = detail->input(port);
        const gr::thread::scoped_lock guard(*reader->mutex());
        least = std::min(least, unread(*reader));
        in[port] = reader->read_pointer();
    }
    return least;
}

// Half of each buffer at most, as the scheduler does, so that the readers work meanwhile.
size_t client::find_room(size_t offered) const
{
    if (!d_state->is_running)
        return offered;
    gr::block& block = *d_state->block;
    const block_detail_sptr detail = block.detail();
    size_t room = block.max_noutput_items();
    for (int port = 0; port < detail->noutputs() && room > offered; port++) {
        growing_buffer* const buffer = as_growing(detail->output(port));
        if (buffer == nullptr || buffer->depth() == buffer->bufsize())
            return offered;
        const gr::thread::scoped_lock guard(*buffer->mutex());
        room = std::min({ room, buffer->room(), buffer->depth() / 2 });
    }
    return std::max(offered, room - room % block.output_multiple());
}

bool client::works_in_batches() const
{
    return d_state->is_running && d_state->batch_time > 0 &&
           is_paced(as_growing(d_state->block->detail()->input(0)->buffer()));
}

bool client::wait_for_turn(size_t step)
{
    const client_state& self = *d_state;
    bool has_waited = false;
    const auto wait_for = [&](size_t wanted, seconds longest) {
        const auto due = self.caught_up_at + longest;
        input_watch input(*self.block->detail(), wanted);
        while (clock::now() < due && input.is_worth_waiting()) {
            has_waited = true;
            if (!self.block->empty_handled_p())
                return;
            input.sleep(due - clock::now());
        }
    };
    // If a block upstream makes batches already, a second wait would only add to the lag.
    if (works_in_batches())
        if (const auto* const buffer =
                as_growing(self.block->detail()->input(0)->buffer());
            buffer == nullptr || buffer->batched_for() < self.batch_time)
            wait_for(SIZE_MAX, seconds(self.batch_time));
    if (self.is_running && step > 1)
        wait_for(step, patience);
    return has_waited;
}

void client::caught_up() { d_state->caught_up_at = clock::now(); }

} // namespace gr::fastconv::scheduler

const char* gr::fastconv::internal::why_buffers_are_fixed() { return nullptr; }
