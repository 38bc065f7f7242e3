// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/history.h"
#include "resampling/output_times.h"
#include "simd/target.h"

namespace gr::fastconv::resampling {

//! A filter for each fraction of an input, and the history that they run on.
template <class Sample, class Tap>
class phase_bank
{
public:
    //! A row for each phase, with the newest sample's tap first.
    using table = std::vector<std::vector<Tap>>;

    //! With no \p slopes, the nearest row is taken; see simd::interpolate.
    phase_bank(const table& rows, const table& slopes)
        : d_sloped(!slopes.empty()),
          d_phases(d_sloped ? rows.size() : rows.size() - 1),
          d_length(rows[0].size()),
          d_window(round_up(d_length, simd::lanes<Sample>())),
          d_history({ d_window - 1, d_window })
    {
        for (size_t p = 0; p < rows.size(); p++) {
            for (size_t first = 0; first < d_window; first += simd::lanes<Sample>()) {
                append_vectors(rows[p], first);
                if (d_sloped)
                    append_vectors(slopes[p], first);
            }
        }
    }

    size_t length() const { return d_length; }
    void clear() { d_history.clear(0); }

    void continue_from(const phase_bank& former)
    {
        d_history.continue_from(former.d_history, former.d_length - 1);
    }

    void run(const Sample* x, size_t ninputs, output_times& times, Sample* y)
    {
        using loops = simd::interpolate<Sample, Tap>;
        const auto loop = d_sloped ? loops::linear : loops::nearest;
        d_history.begin_call(x, ninputs);
        for (size_t left = ninputs;;) {
            const size_t idle = std::min(times.inputs_within(0), left);
            times.pass(idle);
            if ((left -= idle) == 0)
                break;
            const int64_t now = d_history.end() - int64_t(left);
            const int64_t begin = now + 1 - int64_t(d_window);
            const int64_t end =
                std::min(d_history.window_limit(begin), now + longest_reach);
            const size_t count = std::min(times.completed_by(end - now), d_times.size());
            times.take(count, d_times.data());
            loop({ d_rows.data(), d_phases, d_window },
                 d_history.window(begin, end),
                 d_times.data(),
                 count,
                 y);
            y += count;
        }
        d_history.end_call();
    }

private:
    //! So that times fit their 64 bits.
    static constexpr int64_t longest_reach = 1 << 22;

    void append_vectors(const std::vector<Tap>& row, size_t first)
    {
        for (size_t part = 0; part < parts<Tap>; part++) {
            for (size_t i = first; i < first + simd::lanes<Sample>(); i++) {
                const size_t lag = d_window - 1 - i;
                const Tap tap = lag < d_length ? row[lag] : Tap();
                d_rows.insert(d_rows.end(),
                              parts<Sample>,
                              part == 0 ? std::real(tap) : std::imag(tap));
            }
        }
    }

    const bool d_sloped;
    const size_t d_phases;
    const size_t d_length;
    const size_t d_window;
    aligned_vector<float> d_rows;
    fir::history<Sample> d_history;
    aligned_vector<uint64_t> d_times = aligned_vector<uint64_t>(512);
};

} // namespace gr::fastconv::resampling
