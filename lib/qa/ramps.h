// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// Blocks that send, pass on and check a ramp, and a flowgraph to put them in.

#include <gnuradio/fastconv/filter_block.h>
#include <gnuradio/sync_block.h>
#include <gnuradio/top_block.h>

#include <cppunit/extensions/HelperMacros.h>

#include <atomic>
#include <thread>

namespace gr::fastconv::qa {

using namespace std::chrono_literals;

constexpr int default_items = 16384; //!< in GNU Radio's own buffer of floats
constexpr uint64_t tag_spacing = 10007;

inline float ramp(uint64_t n) { return float(n % (1 << 20)); }

inline io_signature::sptr float_ports(int count)
{
    return io_signature::make(count, count, sizeof(float));
}

//! There is no deadline, so a test that fails here hangs on a machine of any speed.
template <class Condition>
void wait_until(Condition&& condition)
{
    while (!condition())
        std::this_thread::sleep_for(200us);
}

//! A ramp with regular tags, the first of which is added in start().
class ramp_source final : public sync_block
{
public:
    std::atomic<uint64_t> allowed = UINT64_MAX; //!< It idles when it has sent so many,
    std::atomic<bool> ends = false;             //!< or ends.
    std::atomic<int> paced_call = 0; //!< If set, it sleeps before each call of this size.
    std::atomic<bool> writes_ahead = false; //!< It counts a sample in the next call.
    std::atomic<uint64_t> sent = 0;
    std::atomic<uint64_t> delivered = 0; //!< As many, once they are in the buffer.
    std::atomic<int> most_room = 0;

    ramp_source() : sync_block("ramp", float_ports(0), float_ports(1)) {}

    bool start() override
    {
        add_item_tag(0, 0, pmt::intern("mark"), pmt::PMT_T);
        d_has_written_ahead = false;
        return true;
    }

    int work(int room, gr_vector_const_void_star&, gr_vector_void_star& out) override
    {
        most_room = std::max<int>(most_room, room);
        delivered = sent.load();
        if (sent == allowed && ends)
            return WORK_DONE;
        if (sent == allowed || paced_call > 0)
            std::this_thread::sleep_for(1ms);
        const int wanted = paced_call > 0 ? paced_call.load() : room;
        const int count = int(std::min<uint64_t>(std::min(wanted, room), allowed - sent));
        const bool is_ahead = writes_ahead && count < room;

        const uint64_t first = nitems_written(0);
        for (int i = std::exchange(d_has_written_ahead, is_ahead); i < count + is_ahead;
             i++)
            static_cast<float*>(out[0])[i] = ramp(first + i);
        for (uint64_t n = (first / tag_spacing + 1) * tag_spacing; n <= first + count;
             n += tag_spacing)
            add_item_tag(0, n, pmt::intern("mark"), pmt::PMT_T);
        sent += count;
        return count;
    }

private:
    bool d_has_written_ahead = false;
};

//! Counts the samples and tags that differ from the source's.
class ramp_sink final : public sync_block
{
public:
    std::atomic<bool> is_held = false;
    std::atomic<int> paced_call = 0; //!< If set, it sleeps before each call of this size.
    std::atomic<uint64_t> faults = 0;
    std::atomic<uint64_t> seen = 0;
    std::atomic<int> most_input = 0;

    explicit ramp_sink(unsigned history = 1)
        : sync_block("check", float_ports(1), float_ports(0))
    {
        set_history(history);
    }

    int work(int count, gr_vector_const_void_star& in, gr_vector_void_star&) override
    {
        most_input = std::max<int>(most_input, count);
        wait_until([this] { return !is_held; });
        if (paced_call > 0) {
            std::this_thread::sleep_for(1ms);
            count = std::min<int>(count, paced_call);
        }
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

//! One of our blocks. Its kernel is compiled here, so that a sanitizer sees what it
//! reads.
class unit_filter final : public filter_block
{
public:
    std::function<void()> before_forecast; //!< when the scheduler has counted the input
    std::function<void()> before_work;     //!< when it has taken its pointers
    std::atomic<int> messages = 0;

    //! Only an explicit request is sure to deepen buffers on a machine of any speed.
    static auto make(int buffer_items = -1)
    {
        const auto block = gnuradio::make_block_sptr<unit_filter>();
        block->set_buffer_items(buffer_items);
        return block;
    }

    unit_filter() : filter_block("unit", std::make_unique<copy>())
    {
        add_message_control("ping", [this](const pmt::pmt_t&) { messages++; });
    }

    void forecast(int room, gr_vector_int& needed) override
    {
        if (before_forecast)
            before_forecast();
        filter_block::forecast(room, needed);
    }

    int general_work(int room,
                     gr_vector_int& available,
                     gr_vector_const_void_star& in,
                     gr_vector_void_star& out) override
    {
        if (before_work)
            before_work();
        return filter_block::general_work(room, available, in, out);
    }

private:
    struct copy final : kernel::typed_filter<float, float> {
        copy() : typed_filter({ 1, 1 }) {}
        void run(const void* in, size_t count, void* out, size_t) override
        {
            std::copy_n(static_cast<const float*>(in), count, static_cast<float*>(out));
        }
        void clear_state() override {}
    };
};

class ramp_flowgraph : public CppUnit::TestFixture
{
public:
    void tearDown() override
    {
        stop();
        internal::accelerate(false);
    }

protected:
    ramp_sink& sink_after(const basic_block_sptr& block, unsigned history = 1)
    {
        d_sinks.push_back(gnuradio::make_block_sptr<ramp_sink>(history));
        d_top->connect(block, 0, d_sinks.back(), 0);
        return *d_sinks.back();
    }

    //! Puts \p blocks in a row behind the source, and a sink behind them.
    ramp_sink& chain(const std::vector<basic_block_sptr>& blocks)
    {
        basic_block_sptr last = d_source;
        for (const basic_block_sptr& block : blocks)
            d_top->connect(std::exchange(last, block), 0, block, 0);
        return sink_after(last);
    }

    void let_pass(uint64_t nitems = 1'000'000)
    {
        for (const auto& sink : d_sinks)
            wait_until([&, goal = sink->seen + nitems] { return sink->seen >= goal; });
    }

    void stop()
    {
        for (const auto& sink : d_sinks)
            sink->is_held = false;
        d_top->stop();
        d_top->wait();
    }

    //! Also that the source got no more room than in the stock program.
    void stop_and_check()
    {
        stop();
        CPPUNIT_ASSERT(d_source->most_room <= default_items / 2);
        for (const auto& sink : d_sinks)
            CPPUNIT_ASSERT_EQUAL(uint64_t(0), sink->faults.load());
    }

    void run_and_check()
    {
        d_top->start();
        let_pass();
        stop_and_check();
    }

    top_block_sptr d_top = make_top_block("ramps");
    std::shared_ptr<ramp_source> d_source = gnuradio::make_block_sptr<ramp_source>();
    std::vector<std::shared_ptr<ramp_sink>> d_sinks;
};

} // namespace gr::fastconv::qa
