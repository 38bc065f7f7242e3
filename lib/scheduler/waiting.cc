// SPDX-License-Identifier: GPL-3.0-or-later
// How a block waits for more input, without being woken by each small piece of it.
#include "scheduler/elastic_buffer.h"

#include <algorithm>
#include <set>

namespace gr::fastconv::scheduler {
namespace {

//! How long a block waits for the rest of a step, in case its source has paused.
constexpr seconds patience{ 0.1 };

//! A writer's call takes up to half a buffer, and must always find room.
constexpr double filling = 0.46;

clock::time_point after(clock::time_point time, seconds delay)
{
    return time + std::chrono::duration_cast<clock::duration>(delay);
}

void find_upstream(const gr::block& block,
                   std::set<const gr::block*>& seen,
                   standing& asker)
{
    for (int port = 0; port < block.detail()->ninputs(); port++) {
        const block_sptr writer = block.detail()->input(port)->buffer()->link();
        if (!seen.insert(writer.get()).second)
            continue;
        if (auto client = standing_of(*writer))
            asker.upstream.push_back(std::move(client));
        find_upstream(*writer, seen, asker);
    }
}

//! If a block upstream is making batches already, a second wait would only add to the
//! lag.
bool is_paced_upstream(standing& self, clock::time_point now)
{
    if (!std::exchange(self.knows_upstream, true)) {
        std::set<const gr::block*> seen;
        find_upstream(*self.block, seen, self);
    }
    return std::any_of(
        self.upstream.begin(), self.upstream.end(), [&](const auto& other) {
            return now < other->paces_until.load() &&
                   other->batch_time >= self.batch_time;
        });
}

//! Until it goes, a block's first input wakes it once that has enough items, or has
//! ended.
class input_watch
{
public:
    input_watch(block_detail& detail, size_t wanted)
        : d_detail(detail),
          d_reader(*detail.input(0)),
          d_elastic(dynamic_cast<elastic_buffer*>(d_reader.buffer().get())),
          d_wanted(wanted)
    {
    }

    ~input_watch()
    {
        const gr::thread::scoped_lock guard(*d_reader.mutex());
        if (d_elastic != nullptr)
            d_elastic->cancel_alarm(d_detail);
    }

    //! With no input at all, the scheduler does the waiting.
    bool is_worth_waiting()
    {
        const gr::thread::scoped_lock guard(*d_reader.mutex());
        const int available = d_reader.items_available();
        const auto enough =
            int(std::min(double(d_wanted), filling * d_reader.buffer()->bufsize()));
        if (available == 0 || available >= enough || d_reader.done())
            return false;
        if (d_elastic != nullptr) {
            d_elastic->cancel_alarm(d_detail);
            d_elastic->set_alarm(d_detail, enough - available);
        }
        return true;
    }

    //! Each write signals the input's condition. Messages and alarms signal the output's
    //! too.
    void sleep(clock::duration longest)
    {
        tpb_detail& signals = d_detail.d_tpb;
        const bool has_alarm = d_elastic != nullptr;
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
    elastic_buffer* const d_elastic;
    const size_t d_wanted;
};

} // namespace

bool client::wait_for_turn(size_t step)
{
    standing& self = *d_standing;
    const bool in_batches = self.batch_time > 0;
    if (self.block == nullptr || (!in_batches && step <= 1))
        return false;
    const auto due = [&] {
        return after(self.caught_up_at, in_batches ? seconds(self.batch_time) : patience);
    };
    clock::time_point now = clock::now();
    if (now >= due() || is_paced_upstream(self, now))
        return false;

    block_detail& detail = *self.block->detail();
    input_watch input(detail, in_batches ? SIZE_MAX : step);
    bool slept = false;
    for (; now < due() && input.is_worth_waiting() && self.block->empty_handled_p();
         now = clock::now()) {
        if (in_batches)
            self.paces_until = after(due(), seconds(self.batch_time));
        input.sleep(due() - now);
        slept = true;
    }
    if (slept)
        detail.d_tpb
            .notify_msg(); // The scheduler must not miss what was signalled meanwhile.
    return slept;
}

void client::caught_up() { d_standing->caught_up_at = clock::now(); }

} // namespace gr::fastconv::scheduler
