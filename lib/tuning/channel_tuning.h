// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "tuning/oscillator.h"

#include <algorithm>

namespace gr::fastconv::tuning {

//! A channel's oscillator by the index of the input, through its recent retunes.
class channel_tuning
{
public:
    explicit channel_tuning(oscillator first)
    {
        d_spans.push_back({ always, 0, std::move(first) });
    }

    //! Forgets all but the latest frequency, and has \p phase at index 0.
    void restart(angle phase)
    {
        d_spans.erase(d_spans.begin(), d_spans.end() - 1);
        d_spans[0].first = always;
        d_spans[0].origin = phase;
    }

    //! Changes from index \p first on, with no jump in phase. What applies only before
    //! \p oldest is forgotten.
    void retune(oscillator next, int64_t first, int64_t oldest)
    {
        const angle origin = phase_at(first) - next.step() * angle(first);
        if (steady_from() == first)
            d_spans.pop_back();
        d_spans.push_back({ first, origin, std::move(next) });
        d_spans.erase(d_spans.begin(), span_of(oldest));
    }

    //! Where the latest frequency began.
    int64_t steady_from() const { return d_spans.back().first; }

    //! At the latest frequency.
    angle phase_at(int64_t index) const { return d_spans.back().phase_at(index); }

    //! Multiplies the samples from index \p begin up to \p end by it.
    template <class Sample>
    void mix(const Sample* x, int64_t begin, int64_t end, std::complex<float>* y) const
    {
        auto each = span_of(begin);
        for (int64_t at = begin; at < end; ++each) {
            const int64_t until =
                each + 1 == d_spans.end() ? end : std::min(end, each[1].first);
            angle phase = each->phase_at(at);
            each->wave.mix(phase, x + (at - begin), until - at, y + (at - begin));
            at = until;
        }
    }

private:
    static constexpr int64_t always = INT64_MIN / 2;

    struct span {
        int64_t first;
        angle origin; // the phase that index 0 would have
        oscillator wave;

        angle phase_at(int64_t index) const
        {
            return origin + wave.step() * angle(index);
        }
    };

    //! The first span stands for those that are forgotten.
    std::vector<span>::const_iterator span_of(int64_t index) const
    {
        const auto has_begun = [&](const span& each) { return each.first <= index; };
        return std::partition_point(d_spans.begin() + 1, d_spans.end(), has_begun) - 1;
    }

    std::vector<span> d_spans;
};

//! What mixing moves \p center_freq to zero with, in turns a sample.
inline long double tuning_turns(double center_freq, double sampling_freq)
{
    return -static_cast<long double>(center_freq) / sampling_freq;
}

//! Few enough mixed samples to stay in the cache, but whole blocks of the filter, and
//! many beside its history.
inline size_t mixed_piece(size_t ntaps, size_t block_size)
{
    return round_up(std::clamp<size_t>(32 * ntaps, 8192, 32768),
                    std::max<size_t>(block_size, 1));
}

} // namespace gr::fastconv::tuning
