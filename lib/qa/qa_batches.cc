// SPDX-License-Identifier: GPL-3.0-or-later
// What a block waits for, and what it must not wait for. A batch takes an hour here, so
// no test compares a delay with the speed of the machine.
#include "ramps.h"

#include "scheduler/stream_meter.h"

#include <gnuradio/block_detail.h>
#include <gnuradio/buffer.h>

namespace gr::fastconv::qa {
namespace {

constexpr double hour = 3600;

class batches : public ramp_flowgraph
{
protected:
    void send(uint64_t nitems)
    {
        d_source->allowed += nitems;
        wait_until([&] { return d_source->delivered == d_source->allowed; });
    }

    void wait_for_all() const
    {
        wait_until([&] { return d_sinks[0]->seen == d_source->sent; });
    }

    //! Afterwards the first filter has passed on 10 samples, and sleeps on 10 more.
    void begin_to_wait(int buffer_items = -1, size_t nfilters = 1)
    {
        internal::accelerate(true, hour);
        std::vector<basic_block_sptr> filters{ d_filter =
                                                   unit_filter::make(buffer_items) };
        while (filters.size() < nfilters)
            filters.push_back(unit_filter::make(100'000));
        const ramp_sink& sink = chain(filters);
        d_source->allowed = 0;
        d_top->start();
        send(10);
        wait_for_all();
        send(10);
        std::this_thread::sleep_for(30ms);
        CPPUNIT_ASSERT_EQUAL(uint64_t(10), sink.seen.load());
    }

    //! Has \p event happen to a block that waits, on growing buffers and on stock ones.
    template <class Event>
    void while_waiting(Event&& event)
    {
        for (const int buffer_items : { -1, 0 }) {
            d_top->disconnect_all();
            d_sinks.clear();
            d_source = gnuradio::make_block_sptr<ramp_source>();
            begin_to_wait(buffer_items);
            event();
            stop_and_check();
        }
    }

    void ping() const { d_filter->_post(pmt::intern("ping"), pmt::PMT_T); }

    std::shared_ptr<unit_filter> d_filter;
};

CPPUNIT_TEST_FIXTURE(batches, batches_do_not_delay_a_setter_or_stop)
{
    while_waiting([&] { d_filter->reset(); });
}

CPPUNIT_TEST_FIXTURE(batches, batches_do_not_delay_the_end)
{
    while_waiting([&] {
        d_source->ends = true;
        d_top->wait();
        CPPUNIT_ASSERT_EQUAL(uint64_t(20), d_sinks[0]->seen.load());
    });
}

CPPUNIT_TEST_FIXTURE(batches, batches_do_not_delay_a_message)
{
    while_waiting([&] {
        ping();
        wait_until([&] { return d_filter->messages == 1; });
    });
}

// Both arrive when the scheduler has just found the input empty.
CPPUNIT_TEST_FIXTURE(batches, batches_come_out_before_a_later_message_is_handled)
{
    internal::accelerate(true, hour);
    chain({ d_filter = unit_filter::make() });
    d_source->allowed = 10;
    d_filter->before_forecast = [this] {
        if (d_filter->nitems_read(0) == 10 && d_source->allowed == 10) {
            send(10);
            ping();
        }
    };
    d_top->start();
    wait_until([&] { return d_filter->messages == 1; });
    stop_and_check();
    CPPUNIT_ASSERT_EQUAL(uint64_t(20), d_filter->nitems_written(0));
}

CPPUNIT_TEST_FIXTURE(batches, batches_do_not_hold_up_a_source_that_has_much_to_give)
{
    while_waiting([&] { send(1'000'000); });
}

// The sink counts its items afresh after unlock(), so it would find faults.
CPPUNIT_TEST_FIXTURE(batches, batches_come_out_whole_after_lock)
{
    begin_to_wait();
    d_top->lock();
    d_top->unlock();
    wait_for_all();
}

// The first filter's input becomes half full. The others have much deeper ones.
CPPUNIT_TEST_FIXTURE(batches, batches_along_a_chain_wait_only_once)
{
    begin_to_wait(-1, 4);
    send(default_items / 2 - 10);
    wait_for_all();
    stop_and_check();
}

CPPUNIT_TEST_FIXTURE(batches, batches_leave_a_transmitter_its_lag)
{
    internal::accelerate(true, 0.05);
    ramp_sink& sink = chain({ unit_filter::make(), unit_filter::make() });
    sink.paced_call = 1000;
    d_top->start();
    while (sink.seen < 500'000) {
        let_pass(1000);
        const uint64_t sent = d_source->sent;
        CPPUNIT_ASSERT(sent <= sink.seen + 3 * default_items + 2);
    }
    stop_and_check();
}

// The source writes ahead, and the filter has a pointer into the former ring. A ring
// follows the measured rate, so the filter stalls in each call until one sees it grow.
CPPUNIT_TEST_FIXTURE(batches, batches_lose_nothing_when_a_ring_grows_during_a_call)
{
    const ramp_sink& sink = chain({ d_filter = unit_filter::make() });
    d_source->paced_call = 100;
    d_source->writes_ahead = true;
    d_filter->set_batch_time(0.01);
    std::atomic<bool> has_grown = false;
    d_filter->before_work = [&] {
        if (sink.seen < 30'000 || has_grown)
            return;
        d_filter->set_batch_time(1);
        const uint64_t full = d_filter->nitems_read(0) + default_items - 1;
        wait_until([&] { return d_source->sent >= full; });
        const buffer_sptr buffer = d_source->detail()->output(0);
        has_grown = buffer->_read_pointer(0) != buffer->base(); // the first ring
        d_filter->set_batch_time(0.01);
    };
    d_top->start();
    wait_until([&] { return has_grown.load(); });
    let_pass(20'000);
    stop_and_check();
}

class pace : public CppUnit::TestFixture
{
protected:
    //! So many \p spans of 10 ms, each with \p nitems and a sleep of \p milliseconds.
    void play(int spans, uint64_t nitems, double milliseconds)
    {
        for (int span = 0; span < spans; span++) {
            CPPUNIT_ASSERT(!d_meter.count(d_now += 5ms, 0, 10ms));
            CPPUNIT_ASSERT(d_meter.count(d_now += 5ms, nitems, 10ms));
            d_meter.end_span(d_now, scheduler::seconds(milliseconds / 1000));
        }
    }

    scheduler::clock::time_point d_now;
    scheduler::stream_meter d_meter;
};

CPPUNIT_TEST_FIXTURE(pace, a_rate_ignores_one_burst_and_falls_at_once)
{
    play(5, 1000, 0);
    play(1, 50'000, 0);
    CPPUNIT_ASSERT_DOUBLES_EQUAL(1e5, d_meter.rate(), 1);
    play(1, 50'000, 0);
    CPPUNIT_ASSERT_DOUBLES_EQUAL(5e6, d_meter.rate(), 1);
    play(1, 10, 0);
    CPPUNIT_ASSERT_DOUBLES_EQUAL(1e3, d_meter.rate(), 1);
}

CPPUNIT_TEST_FIXTURE(pace, a_writer_sets_the_pace_while_it_mostly_sleeps)
{
    play(9, 1000, 9);
    CPPUNIT_ASSERT(d_meter.writer_pacing() == scheduler::pacing::unknown);
    play(20, 1000, 9);
    play(10, 1000, 0); // It catches up after a stall.
    CPPUNIT_ASSERT(d_meter.writer_pacing() == scheduler::pacing::yes);
    play(40, 1000, 0);
    CPPUNIT_ASSERT(d_meter.writer_pacing() == scheduler::pacing::no);
}

} // namespace
} // namespace gr::fastconv::qa
