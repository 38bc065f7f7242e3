// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/history.h"
#include "resampling/output_times.h"
#include "resampling/phase_rows.h"

#include <memory>

namespace gr::fastconv::resampling {

//! Some outputs of a call, timed from input `now`.
template <class Sample>
struct timed_outputs {
    static constexpr size_t most = 512;

    int64_t now;
    const Sample* x; //!< points at input `now`, with the filter's past before it
    const uint64_t* times;
    size_t count;
    Sample* y;
};

//! Another way to the outputs of a phase_bank, with less work at some rates.
template <class Sample>
class shortcut
{
public:
    virtual ~shortcut() = default;

    //! At \p step inputs an output.
    virtual bool is_cheaper(double step) const = 0;

    virtual void run(fir::history<Sample>& past, const timed_outputs<Sample>& wanted) = 0;

    //! Drops any cache of the history.
    virtual void forget() {}
};

//! A filter for each fraction of an input, and the history that they run on.
template <class Sample, class Tap>
class phase_bank
{
public:
    explicit phase_bank(phase_rows<Sample, Tap> rows,
                        std::unique_ptr<shortcut<Sample>> other_way = nullptr)
        : d_rows(std::move(rows)),
          d_shortcut(std::move(other_way)),
          d_history({ d_rows.window() - 1, d_rows.window() })
    {
    }

    size_t length() const { return d_rows.length(); }

    void clear()
    {
        d_history.clear(0);
        if (d_shortcut)
            d_shortcut->forget();
    }

    void continue_from(const phase_bank& former)
    {
        d_history.continue_from(former.d_history, former.length() - 1);
    }

    //! The way depends on the rate alone, so that the bits do not depend on the calls.
    void run(const Sample* x, size_t ninputs, output_times& times, Sample* y)
    {
        const bool cuts_short =
            d_shortcut &&
            d_shortcut->is_cheaper(double(times.step()) / output_times::one_input);
        d_history.begin_call(x, ninputs);
        for (size_t left = ninputs;;) {
            const size_t idle = std::min(times.inputs_within(0), left);
            times.pass(idle);
            if ((left -= idle) == 0)
                break;
            const int64_t now = d_history.end() - int64_t(left);
            const int64_t begin = now + 1 - int64_t(d_rows.window());
            const int64_t end =
                std::min(d_history.window_limit(begin), now + longest_reach);
            const size_t count = std::min(times.completed_by(end - now), d_times.size());
            times.take(count, d_times.data());
            const Sample* const window = d_history.window(begin, end);
            if (cuts_short)
                d_shortcut->run(
                    d_history, { now, window + (now - begin), d_times.data(), count, y });
            else
                d_rows.apply(window, 1, d_times.data(), count, y);
            y += count;
        }
        d_history.end_call();
    }

private:
    //! So that times fit their 64 bits.
    static constexpr int64_t longest_reach = 1 << 22;

    const phase_rows<Sample, Tap> d_rows;
    const std::unique_ptr<shortcut<Sample>> d_shortcut;
    fir::history<Sample> d_history;
    aligned_vector<uint64_t> d_times =
        aligned_vector<uint64_t>(timed_outputs<Sample>::most);
};

} // namespace gr::fastconv::resampling
