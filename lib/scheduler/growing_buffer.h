// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "scheduler/client.h"
#include "scheduler/stream_meter.h"

#include <gnuradio/block_detail.h>
#include <gnuradio/buffer_double_mapped.h>
#include <gnuradio/buffer_reader.h>

#include <atomic>
#include <map>

namespace gr::fastconv::scheduler {

//! What a client shares with the buffers of its flowgraph.
struct client_state {
    std::atomic<bool> is_running = false;
    std::atomic<double> batch_time = 0;

    // These are set before any block works.
    gr::block* block = nullptr;
    depth_request request;

    clock::time_point caught_up_at; // belongs to the block's own thread
};

using client_map = std::map<const gr::block*, std::shared_ptr<const client_state>>;

//! Marks a client as one that is about to start.
void add_to_flowgraph(const std::shared_ptr<client_state>& client);

//! Prepares the buffers that streams connect to \p block, once in each run.
void set_up_flowgraph(gr::block& block);

/*!
 * A stream buffer that gets deeper as its stream gets faster, and hides that.
 *
 * bufsize() stays the size that GNU Radio allocated, and the scheduler is never told of
 * more items or more room than fit in that. So every block is offered the calls of the
 * stock program; it only finds the next one ready more often. Our own blocks ask
 * unread() and room() for the rest.
 *
 * The indices run modulo a multiple of every ring's size. So the items can move to a
 * larger ring while the readers keep their places.
 */
class growing_buffer final : public gr::buffer,
                             public std::enable_shared_from_this<growing_buffer>
{
public:
    //! Puts one in place of the buffer at \p port, if that is an ordinary one. No block
    //! may be at work.
    static void install(gr::block& writer, unsigned port);

    //! Takes over the memory of \p original.
    explicit growing_buffer(const buffer_sptr& original);
    ~growing_buffer() override;

    //! The depth follows the rate within \p range, for as long as one of \p clients runs.
    void begin_run(depth_range range, std::shared_ptr<const client_map> clients);

    //! Whether the writer or a block upstream sets the pace, and the readers keep up.
    pacing source_pacing() const { return d_keeps_up ? d_pacing.load() : pacing::no; }

    //! The longest batch time in which the writer or a block upstream works.
    double batched_for() const { return d_batched_for; }

    //! The items that it may hold now.
    size_t depth() const { return d_depth; }

    // Call these with the mutex held.
    size_t unread(const buffer_reader& reader) const;
    size_t room() const;

    //! Wakes \p sleeper once \p nitems more have been written, or the writer has ended.
    void set_alarm(block_detail& sleeper, size_t nitems);
    void cancel_alarm(const block_detail& sleeper);

    int space_available() override;
    void* write_pointer() override;
    const void* _read_pointer(unsigned index) override { return address(*d_ring, index); }
    void post_work(int nitems) override;

    //! After 3.10.12, GNU Radio requires this.
    buffer_type get_buffer_type() const { return buffer_double_mapped::type; }

private:
    struct alarm {
        block_detail* sleeper;
        uint64_t due; // as nitems_written()
    };
    class end_of_writer;

    unsigned index_add(unsigned a, unsigned b) override;
    unsigned index_sub(unsigned a, unsigned b) override;

    buffer_reader_sptr take_over(const buffer_reader_sptr& original);
    void ring_alarms(uint64_t written);
    void follow_inputs();
    void choose_depth();
    void grow();
    size_t distance(unsigned ahead, unsigned behind) const;
    char* address(gr::buffer& ring, unsigned index) const;

    const unsigned d_modulus;         // of the indices
    std::vector<buffer_sptr> d_rings; // all so far, since a reader may be at work in any
    std::atomic<gr::buffer*> d_ring;  // the last of them
    std::atomic<size_t> d_depth;
    std::atomic<pacing> d_pacing = pacing::unknown;
    std::atomic<bool> d_keeps_up = true;
    std::atomic<double> d_batched_for = 0;

    std::vector<alarm> d_alarms; // The mutex guards these.

    // These belong to the writer's thread.
    depth_range d_range;
    std::shared_ptr<const client_map> d_clients;
    std::vector<const growing_buffer*> d_inputs; // the writer's; null for custom ones
    stream_meter d_meter;
    sleep_timer d_sleep;
    bool d_was_drained = true; // below half, at some time in this span
    double d_batch_time = 0;
    size_t d_wanted_depth = 0;
    size_t d_added_bytes = 0;   // its share of the process's budget
    bool d_has_written = false; // in this run
};

//! Null for any other buffer.
inline growing_buffer* as_growing(const buffer_sptr& buffer)
{
    return dynamic_cast<growing_buffer*>(buffer.get());
}

//! Until the pace is known a reader may sleep, but a shallow buffer soon wakes it. The
//! writer of a custom buffer cannot be watched, and is taken for a radio.
inline bool is_paced(const growing_buffer* buffer)
{
    return buffer == nullptr || buffer->source_pacing() != pacing::no;
}

} // namespace gr::fastconv::scheduler
