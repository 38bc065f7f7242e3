// SPDX-License-Identifier: GPL-3.0-or-later
// Buffers that grow while the stream runs must lose nothing, and only grow where they
// may.
#include "harness.h"

#include <gnuradio/block_detail.h>
#include <gnuradio/buffer.h>
#include <gnuradio/fastconv/fir_filter.h>
#include <gnuradio/hier_block2.h>
#include <gnuradio/host_buffer.h>
#include <gnuradio/sync_block.h>
#include <gnuradio/top_block.h>

#include <atomic>
#include <thread>

namespace gr::fastconv::qa {
namespace {

using namespace std::chrono_literals;

constexpr size_t ramp_period = 1 << 20;
constexpr uint64_t tag_spacing = 10007;

float ramp(uint64_t n) { return float(n % ramp_period); }

io_signature::sptr float_ports(int count)
{
    return io_signature::make(count, count, sizeof(float));
}

//! A ramp with regular tags, the first of which is added in start().
class ramp_source final : public sync_block
{
public:
    ramp_source() : sync_block("ramp", float_ports(0), float_ports(1)) {}

    bool start() override
    {
        add_item_tag(0, 0, pmt::intern("mark"), pmt::PMT_T);
        return true;
    }

    int work(int count, gr_vector_const_void_star&, gr_vector_void_star& out) override
    {
        const uint64_t first = nitems_written(0);
        for (int i = 0; i < count; i++)
            static_cast<float*>(out[0])[i] = ramp(first + i);
        for (uint64_t n = (first / tag_spacing + 1) * tag_spacing; n <= first + count;
             n += tag_spacing)
            add_item_tag(0, n, pmt::intern("mark"), pmt::PMT_T);
        return count;
    }
};

//! Counts the samples and tags that differ from the source's.
class ramp_sink final : public sync_block
{
public:
    std::atomic<uint64_t> faults = 0;
    std::atomic<uint64_t> seen = 0;

    explicit ramp_sink(unsigned history = 1)
        : sync_block("check", float_ports(1), float_ports(0))
    {
        set_history(history);
    }

    int work(int count, gr_vector_const_void_star& in, gr_vector_void_star&) override
    {
        const uint64_t first = nitems_read(0), past = history() - 1;
        uint64_t wrong = 0;
        for (uint64_t i = 0; i < count + past; i++)
            wrong += static_cast<const float*>(in[0])[i] !=
                     (first + i < past ? 0 : ramp(first + i - past));
        const auto tags_before = [](uint64_t n) {
            return (n + tag_spacing - 1) / tag_spacing;
        };
        get_tags_in_window(d_tags, 0, 0, count);
        wrong += d_tags.size() != tags_before(first + count) - tags_before(first);
        for (const tag_t& tag : d_tags)
            wrong += tag.offset % tag_spacing != 0;
        faults += wrong;
        seen += count;
        return count;
    }

private:
    std::vector<tag_t> d_tags;
};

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

class buffers : public seeded
{
protected:
    static constexpr int default_items = 16384;

    //! Only an explicit request is sure to enlarge buffers on a machine of any speed.
    static auto unit_filter(int buffer_items = -1)
    {
        const auto filter = fir_filter_fff::make(1, { 1 });
        filter->set_buffer_items(buffer_items);
        return filter;
    }

    void sink_after(const basic_block_sptr& block, unsigned history = 1)
    {
        d_sinks.push_back(gnuradio::make_block_sptr<ramp_sink>(history));
        d_top->connect(block, 0, d_sinks.back(), 0);
    }

    void let_stream_pass()
    {
        std::this_thread::sleep_for(60ms);
        for (const auto& sink : d_sinks)
            for (const uint64_t goal = sink->seen + 1'000'000; sink->seen < goal;)
                std::this_thread::sleep_for(1ms);
    }

    void stop_and_check()
    {
        d_top->stop();
        d_top->wait();
        for (const auto& sink : d_sinks)
            CPPUNIT_ASSERT_EQUAL(uint64_t(0), sink->faults.load());
    }

    void run_and_check()
    {
        d_top->start();
        let_stream_pass();
        stop_and_check();
    }

    int source_buffer() const { return int(d_source->detail()->output(0)->bufsize()); }

    top_block_sptr d_top = make_top_block("buffers");
    block_sptr d_source = gnuradio::make_block_sptr<ramp_source>();
    std::vector<std::shared_ptr<ramp_sink>> d_sinks;
};

CPPUNIT_TEST_FIXTURE(buffers,
                     buffers_lose_nothing_in_chains_fan_out_hierarchy_and_restarts)
{
    const auto first = unit_filter(), second = unit_filter(),
               inner = unit_filter(100'000);
    const hier_block2_sptr wrapper =
        make_hier_block2("wrapper", float_ports(1), float_ports(1));
    wrapper->connect(wrapper->self(), 0, inner, 0);
    wrapper->connect(inner, 0, wrapper->self(), 0);
    d_top->connect(d_source, 0, first, 0);
    d_top->connect(first, 0, second, 0);
    d_top->connect(d_source, 0, wrapper, 0);
    sink_after(second, 9);
    sink_after(wrapper);
    sink_after(d_source, 100);
    for (int run = 0; run < 3; run++) {
        run_and_check();
        CPPUNIT_ASSERT(source_buffer() >= 200'000);
    }
}

CPPUNIT_TEST_FIXTURE(buffers, buffers_lose_nothing_as_blocks_come_and_go_under_lock)
{
    const auto first = unit_filter();
    d_top->connect(d_source, 0, first, 0);
    sink_after(first);
    d_top->start();
    for (int round = 0; round < 3; round++) {
        const auto added = unit_filter(round * 50'000 - 1);
        const basic_block_sptr before = round == 1 ? basic_block_sptr(first) : d_source;
        d_top->lock();
        d_top->connect(before, 0, added, 0);
        sink_after(added);
        d_top->unlock();
        let_stream_pass();

        d_top->lock();
        d_top->disconnect(before, 0, added, 0);
        d_top->disconnect(added, 0, d_sinks.back(), 0);
        d_top->unlock();
        CPPUNIT_ASSERT_EQUAL(uint64_t(0), d_sinks.back()->faults.load());
        d_sinks.pop_back();
    }
    let_stream_pass();
    stop_and_check();
}

// So soon that the source may not have run at all since its buffer was replaced.
CPPUNIT_TEST_FIXTURE(buffers, buffers_take_new_readers_straight_after_the_start)
{
    const auto filter = unit_filter();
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
    const auto before = unit_filter(), after = unit_filter();
    const auto device = gnuradio::make_block_sptr<device_copy>();
    d_top->connect(d_source, 0, before, 0);
    d_top->connect(before, 0, device, 0);
    d_top->connect(device, 0, after, 0);
    sink_after(after);
    internal::accelerate(true, 0.02);
    run_and_check();
    internal::accelerate(false, 0);
    for (const block_sptr& writer : std::vector<block_sptr>{ before, device })
        CPPUNIT_ASSERT(dynamic_cast<host_buffer*>(writer->detail()->output(0).get()));
}

CPPUNIT_TEST_FIXTURE(buffers, buffers_keep_to_a_limit_or_a_neighbours_wish)
{
    const auto eager = unit_filter(100'000), limited = unit_filter(),
               next = unit_filter(100'000);
    const auto modest = unit_filter(0);
    d_source->set_max_output_buffer(2048);
    limited->set_max_output_buffer(default_items);
    d_top->connect(d_source, 0, eager, 0);
    d_top->connect(d_source, 0, limited, 0);
    d_top->connect(limited, 0, next, 0);
    d_top->connect(d_source, 0, modest, 0);
    const auto last = unit_filter(100'000);
    d_top->connect(modest, 0, last, 0);
    for (const auto& filter : { eager, next, last })
        sink_after(filter);
    for (int run = 0; run < 2; run++) {
        run_and_check();
        CPPUNIT_ASSERT_EQUAL(2048, source_buffer());
        for (const auto& filter : { limited, modest })
            CPPUNIT_ASSERT_EQUAL(default_items,
                                 int(filter->detail()->output(0)->bufsize()));
    }
}

} // namespace
} // namespace gr::fastconv::qa
