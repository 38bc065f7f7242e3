// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <vector>

namespace gr::fastconv {

//! Threads that wait until the caller shares a job with them. They sleep, unless the jobs
//! follow each other more quickly than a thread wakes.
class thread_team
{
public:
    //! \p size counts the caller.
    explicit thread_team(size_t size);
    ~thread_team();

    size_t size() const { return d_helpers.size() + 1; }

    /*!
     * Calls `job(member)` here, as member 0, and in each helper that wakes before this
     * call of it returns. So the job must take its work from a common supply, and a slow
     * wake-up costs nothing.
     */
    template <class Job>
    void share(Job& job)
    {
        share(&job,
              [](void* erased, size_t member) { (*static_cast<Job*>(erased))(member); });
    }

private:
    using caller = void (*)(void*, size_t);

    void share(void* job, caller call);
    void serve(size_t member);
    void disband();

    std::mutex d_mutex;
    std::condition_variable d_changed;
    void* d_job = nullptr;
    caller d_call = nullptr;
    std::atomic<size_t> d_jobs_shared = 0; // These two change only under the mutex.
    std::atomic<size_t> d_busy = 0;
    std::chrono::steady_clock::time_point d_latest_end;
    bool d_is_hurried = false; // the latest job came soon after the end of the one before
    bool d_disbanded = false;
    std::vector<std::thread> d_helpers;
};

} // namespace gr::fastconv
