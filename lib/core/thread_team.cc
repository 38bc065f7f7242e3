// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/thread_team.h"

#include "core/flush_denormals.h"

namespace gr::fastconv {
namespace {

using std::chrono::steady_clock;

//! A few times what it takes to wake a thread on an idle core.
constexpr std::chrono::microseconds short_wait(200);

//! Stays awake without the \p lock, until `done()` or for a short wait.
template <class Done>
void linger(std::unique_lock<std::mutex>& lock, Done done)
{
    lock.unlock();
    for (const auto end = steady_clock::now() + short_wait;
         !done() && steady_clock::now() < end;)
        std::this_thread::yield();
    if (!lock.try_lock()) {
        std::this_thread::yield();
        lock.lock();
    }
}

} // namespace

thread_team::thread_team(size_t size)
{
    try {
        for (size_t member = 1; member < size; member++)
            d_helpers.emplace_back([this, member] { serve(member); });
    } catch (...) {
        disband();
        throw;
    }
}

thread_team::~thread_team() { disband(); }

void thread_team::disband()
{
    {
        const std::lock_guard guard(d_mutex);
        d_disbanded = true;
    }
    d_changed.notify_all();
    for (std::thread& helper : d_helpers)
        helper.join();
}

void thread_team::share(void* job, caller call)
{
    std::unique_lock lock(d_mutex);
    d_job = job;
    d_call = call;
    d_is_hurried = steady_clock::now() < d_latest_end + short_wait;
    d_jobs_shared++;
    lock.unlock();
    d_changed.notify_all();

    call(job, 0);

    lock.lock();
    d_job = nullptr;
    const auto is_done = [&] { return d_busy == 0; };
    linger(lock, is_done);
    d_changed.wait(lock, is_done);
    d_latest_end = steady_clock::now();
}

void thread_team::serve(size_t member)
{
    const flush_denormals mode;
    std::unique_lock lock(d_mutex);
    for (size_t seen = 0;;) {
        if (d_is_hurried)
            linger(lock, [&] { return d_jobs_shared != seen; });
        d_changed.wait(lock, [&] {
            return d_disbanded || (d_job != nullptr && d_jobs_shared != seen);
        });
        if (d_disbanded)
            return;
        seen = d_jobs_shared;
        void* const job = d_job;
        const caller call = d_call;
        d_busy++;
        lock.unlock();
        call(job, member);
        lock.lock();
        if (--d_busy == 0)
            d_changed.notify_all();
    }
}

} // namespace gr::fastconv
