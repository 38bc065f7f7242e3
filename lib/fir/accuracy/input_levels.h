// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/history.h"
#include "simd/samples/levels.h"

namespace gr::fastconv::fir {

/*!
 * Finds the outputs that a transform's rounding error could swamp.
 *
 * That error falls on a whole block, and is at most a millionth of the loudest output
 * that the block could have. An output is safe if the mean |x| under its taps is within
 * 36 dB of what would give as much. The levels of short stretches of input bound both.
 * They are a cache of the history.
 */
class input_levels
{
public:
    //! What the levels need to know of a filter, in samples.
    struct filter {
        size_t length;    //!< of the taps
        double top_share; //!< max |h| / sum |h|
        lookback blocks;  //!< what the transforms mix together
    };

    input_levels(filter watched, size_t floats_a_sample);

    //! Estimated nanoseconds for a call of \p count inputs, with taps of this \p length.
    static double cost(size_t length, size_t floats_a_sample, size_t count);

    lookback need() const { return d_filter.blocks | lookback{ d_filter.length, 0 }; }
    void forget() { d_end = never; }

    /*!
     * Calls `redo(begin, end, silent)` for each run of this call's inputs that complete
     * such outputs. If `silent`, their taps meet only zeros.
     */
    template <class Sample, class Redo>
    void find_swamped(history<Sample>& x, Redo&& redo)
    {
        if (const int64_t oldest = x.call_begin() - int64_t(need().reach); d_end < oldest)
            restart(oldest);
        for (const int64_t end : { x.call_begin(), x.end() })
            if (d_end < end)
                take(reinterpret_cast<const float*>(x.window(d_end, end)),
                     size_t(end - d_end));
        if (!is_steady())
            for (const run& each : judge(x.call_begin()))
                redo(each.begin, each.end, each.silent);
        drop_the_old();
    }

private:
    static constexpr int64_t never = INT64_MIN;

    struct run {
        int64_t begin, end;
        bool silent;
    };

    void restart(int64_t next);
    void take(const float* x, size_t count);
    void take_part(const float*& x, size_t count);
    float least_safe_sum(simd::level nearby) const;
    bool is_steady() const;
    const std::vector<run>& judge(int64_t begin);
    simd::level_range range_of(size_t begin, size_t end) const;
    void drop_the_old();

    const filter d_filter;
    const size_t d_floats_a_sample;
    const size_t d_stretch; // the samples whose level is measured together

    // Numbers of stretches, before the one that holds an output's newest input.
    const size_t d_always_under_taps;    // wholly, wherever in its stretch that input is
    const size_t d_sometimes_under_taps; // in part, or for some places of that input

    const size_t d_kept; // the stretches before a call that its transforms can reach

    aligned_vector<float> d_sums, d_peaks; // of the whole stretches
    size_t d_count = 0;
    simd::level_range d_range; // of all those
    simd::level d_open;        // of the samples after them
    size_t d_open_samples = 0;
    int64_t d_end = never; // one past the newest sample taken
    std::vector<run> d_runs;
};

//! max |h| / sum |h|, or 0 for no taps at all.
template <class Tap>
double top_share(const Tap* taps, size_t count)
{
    double top = 0, sum = 0;
    for (size_t k = 0; k < count; k++) {
        const double magnitude = std::abs(taps[k]);
        top = std::max(top, magnitude);
        sum += magnitude;
    }
    return sum > 0 ? top / sum : 0;
}

} // namespace gr::fastconv::fir
