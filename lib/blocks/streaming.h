// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/filter_block.h>

#include "blocks/backlog.h"
#include "blocks/buffer_request.h"
#include "blocks/controls.h"
#include "blocks/input_ports.h"
#include "blocks/packets.h"
#include "blocks/tag_queue.h"

#include <atomic>
#include <mutex>

namespace gr::fastconv {

//! The state of the stream through a block, and one call's work on it.
class filter_block::streaming
{
public:
    stock::namesake namesake;
    buffer_request buffers;
    std::atomic<bool> flush = false;

    std::mutex mutex; // guards all below, and is held through work()
    controls settings;

    explicit streaming(filter_block& block);

    //! The block that the scheduler runs: ours, or one that passes on all its calls.
    gr::block& host() const { return *d_host; }
    void set_host(gr::block& host);

    void set_batch_time(double seconds);
    double batch_time() const;

    void set_length_tag(const std::string& key);
    std::string length_tag() const { return d_packets.key(); }

    void before_allocation(int ninputs);

    //! Begins a run, or goes on after unlock(). It takes the mutex itself.
    void start();
    void stop();

    //! Whether more input is needed to go on; it may first wait for some. For the block's
    //! own thread alone.
    bool await_input();

    int work(size_t room,
             size_t available,
             gr_vector_const_void_star& in,
             gr_vector_void_star& out);

    //! Outside a flowgraph, for a block with one output. Returns the number of outputs.
    size_t
    work_alone(const gr_vector_const_void_star& in, size_t count, void* out, size_t room);

    //! Tags the next output that is computed.
    void announce(const routed_tag& tag) { d_announcements.push_back(tag); }

    //! The rate has changed by \p factor, and the tags on their way move with it.
    void retime(double factor) { d_tags.stretch(d_computed, factor); }

private:
    using tag_iterator = std::vector<tag_t>::const_iterator;

    //! How far one call has come.
    struct call {
        size_t room = 0;           // for outputs at the ports
        std::byte* port = nullptr; // where the next output goes; null for the backlog
        size_t written = 0;        // straight to that port
        const std::byte* inputs = nullptr;
        size_t done = 0; // of those
    };

    void check_ports_for_packets() const;
    void pass_on_batch_time();
    void filter_gathered_input();
    size_t
    inputs_to_take(const gr_vector_const_void_star& in, size_t available, size_t room);
    size_t release(size_t room, gr_vector_void_star& out, size_t at);
    size_t filter(const gr_vector_const_void_star& in, size_t count, call& now);
    bool take_tags(tag_iterator first, tag_iterator last, call& now);
    void run_until(size_t end, call& now);
    void begin_packet(const tag_t& tag, size_t length);
    void end_packet();
    void append_tail(std::optional<size_t> count = {});
    void end_stream();
    uint64_t nominal_end() const;
    bool latest_is_unsettled() const;
    size_t must_wait(size_t written, bool more_input) const;
    void emit_tags(size_t written, size_t nports);

    filter_block& d_block;
    gr::block* d_host;
    kernel::filter& d_kernel;
    input_ports d_inputs;
    backlog d_backlog;
    tag_queue d_tags;
    packets d_packets;
    std::vector<routed_tag> d_announcements;
    std::weak_ptr<const void> d_run;
    scheduler::client d_client;
    std::atomic<double> d_batch_time = -1; // if negative, that of the process

    int d_connected_inputs = 0;
    uint64_t d_computed = 0; // outputs, over the block's whole life
    uint64_t d_released = 0;
    bool d_caught_up = false;
    size_t d_waiting = 0; // the part of the backlog that only more input can release
    bool d_tagged = false;
    bool d_ended = false;
    bool d_thread_named = false; // The scheduler names it after start().
};

} // namespace gr::fastconv
