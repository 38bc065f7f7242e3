// SPDX-License-Identifier: GPL-3.0-or-later
// Buffers that grow while the stream runs must lose nothing, and only grow where they
// may.
#include "ramps.h"

#include <gnuradio/block_detail.h>
#include <gnuradio/buffer_double_mapped.h>
#include <gnuradio/hier_block2.h>
#include <gnuradio/host_buffer.h>

namespace gr::fastconv::qa {
namespace {

//! Copies between custom buffers, as a block for an accelerator does.
class device_copy final : public sync_block
{
public:
    device_copy() : sync_block("device", custom_port(), custom_port()) {}

    int work(int count, gr_vector_const_void_star& in, gr_vector_void_star& out) override
    {
        std::copy_n(static_cast<const float*>(in[0]), count, static_cast<float*>(out[0]));
        return count;
    }

private:
    static io_signature::sptr custom_port()
    {
        return io_signature::make(1, 1, sizeof(float), host_buffer::type);
    }
};

class buffers : public ramp_flowgraph
{
protected:
    //! Holds \p sink, and gives the source time to fill what lies between them.
    uint64_t queued_before(ramp_sink& sink)
    {
        sink.is_held = true;
        std::this_thread::sleep_for(50ms);
        const uint64_t queued = d_source->sent - sink.seen;
        sink.is_held = false;
        return queued;
    }

    static bool is_stock(const block_sptr& writer)
    {
        gr::buffer& buffer = *writer->detail()->output(0);
        return typeid(buffer) == typeid(buffer_double_mapped);
    }
};

CPPUNIT_TEST_FIXTURE(buffers,
                     buffers_lose_nothing_in_chains_fan_out_hierarchy_and_restarts)
{
    const auto first = unit_filter::make(), second = unit_filter::make(),
               inner = unit_filter::make(100'000);
    const hier_block2_sptr wrapper =
        make_hier_block2("wrapper", float_ports(1), float_ports(1));
    wrapper->connect(wrapper->self(), 0, inner, 0);
    wrapper->connect(inner, 0, wrapper->self(), 0);
    d_top->connect(d_source, 0, first, 0);
    d_top->connect(first, 0, second, 0);
    d_top->connect(d_source, 0, wrapper, 0);
    sink_after(second, 9);
    sink_after(wrapper);
    ramp_sink& beside = sink_after(d_source, 100);
    for (int run = 0; run < 3; run++) {
        d_source->sent = beside.seen = 0;
        beside.is_held = true;
        d_top->start();
        wait_until([&] { return d_source->sent > 190'000; });
        beside.is_held = false;
        let_pass();
        stop_and_check();
        CPPUNIT_ASSERT(beside.most_input < default_items);
    }
}

CPPUNIT_TEST_FIXTURE(buffers, buffers_lose_nothing_as_blocks_come_and_go_under_lock)
{
    const auto first = unit_filter::make();
    d_top->connect(d_source, 0, first, 0);
    sink_after(first);
    d_top->start();
    for (int round = 0; round < 3; round++) {
        const auto added = unit_filter::make(round * 50'000 - 1);
        const basic_block_sptr before = round == 1 ? basic_block_sptr(first) : d_source;
        d_top->lock();
        d_top->connect(before, 0, added, 0);
        sink_after(added);
        d_top->unlock();
        let_pass();

        d_top->lock();
        d_top->disconnect(before, 0, added, 0);
        d_top->disconnect(added, 0, d_sinks.back(), 0);
        d_top->unlock();
        CPPUNIT_ASSERT_EQUAL(uint64_t(0), d_sinks.back()->faults.load());
        d_sinks.pop_back();
    }
    let_pass();
    stop_and_check();
}

// So soon that the source may not have run at all since its buffer was replaced.
CPPUNIT_TEST_FIXTURE(buffers, buffers_take_new_readers_straight_after_the_start)
{
    const auto filter = unit_filter::make();
    d_top->connect(d_source, 0, filter, 0);
    sink_after(filter);
    for (int run = 0; run < 300; run++) {
        d_top->start();
        d_top->lock();
        sink_after(d_source);
        d_top->unlock();
        while (d_sinks.back()->seen == 0)
            std::this_thread::yield();
        stop_and_check();
        d_top->disconnect(d_source, 0, d_sinks.back(), 0);
        d_sinks.pop_back();
    }
}

CPPUNIT_TEST_FIXTURE(buffers, custom_buffers_stay_as_they_are)
{
    const auto before = unit_filter::make(), after = unit_filter::make();
    const auto device = gnuradio::make_block_sptr<device_copy>();
    d_top->connect(d_source, 0, before, 0);
    d_top->connect(before, 0, device, 0);
    d_top->connect(device, 0, after, 0);
    sink_after(after);
    internal::accelerate(true, 0.02);
    run_and_check();
    for (const block_sptr& writer : std::vector<block_sptr>{ before, device })
        CPPUNIT_ASSERT(dynamic_cast<host_buffer*>(writer->detail()->output(0).get()));
}

CPPUNIT_TEST_FIXTURE(buffers, buffers_keep_to_a_limit_on_another_block)
{
    d_source->set_max_output_buffer(2048);
    ramp_sink& beside = sink_after(d_source);
    chain({ unit_filter::make(100'000) });
    for (int run = 0; run < 2; run++) {
        d_source->sent = beside.seen = 0;
        d_top->start();
        let_pass(300'000);
        CPPUNIT_ASSERT(queued_before(beside) <= 2048);
        stop_and_check();
    }
}

CPPUNIT_TEST_FIXTURE(buffers, buffers_keep_to_a_limit_or_a_wish_on_one_of_ours)
{
    const auto limited = unit_filter::make(), modest = unit_filter::make(0);
    limited->set_max_output_buffer(default_items);
    chain({ limited, modest, unit_filter::make(100'000) });
    ramp_sink& sink = sink_after(modest);
    for (int run = 0; run < 2; run++) {
        d_source->sent = sink.seen = 0;
        d_top->start();
        let_pass();
        CPPUNIT_ASSERT(queued_before(sink) <= 3 * default_items + 2);
        stop_and_check();
    }
}

CPPUNIT_TEST_FIXTURE(buffers, buffers_are_left_alone_where_we_have_no_block)
{
    internal::accelerate(true, 0.02);
    sink_after(d_source);
    run_and_check();
    CPPUNIT_ASSERT(is_stock(d_source));
}

CPPUNIT_TEST_FIXTURE(buffers, buffers_are_left_alone_if_stock_ones_are_asked_for)
{
    internal::accelerate(true, 0, true);
    const auto filter = unit_filter::make();
    chain({ filter });
    run_and_check();
    CPPUNIT_ASSERT(is_stock(d_source) && is_stock(filter));
}

} // namespace
} // namespace gr::fastconv::qa
