// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/float_filter.h"
#include "simd/costs.h"
#include "simd/samples/phases.h"
#include "simd/target.h"
#include "tuning/channel_tuning.h"

namespace gr::fastconv::tuning {

/*!
 * A mixer and a decimator for each channel. The decimators are only caches: one that has
 * been left out catches up from the history.
 */
template <class Sample>
class separate_tuners
{
public:
    separate_tuners(const std::vector<float>& taps, size_t decimation, size_t nchannels)
        : d_decimation(decimation),
          d_reach(taps.size() - 1 + decimation),
          d_rows(nchannels)
    {
        const auto h = fir::polyphase(taps, 1, decimation);
        d_channels.reserve(nchannels);
        while (d_channels.size() < nchannels)
            d_channels.push_back({ { h, {}, {} } });
        d_mixed.resize(mixed_piece(taps.size(), decimator().describe().block_size));
        // Pages that only large calls would touch take no memory until then.
        const size_t lags = d_reach / decimation + 1;
        d_outputs.reserve(std::max(nchannels * (piece_size() / decimation + 1), lags));
        d_dropped.reserve(lags);
    }

    fir::lookback need() const { return { d_reach, 0 }; }
    size_t piece_size() const { return d_mixed.size(); }

    void forget()
    {
        for (channel& each : d_channels)
            each.next = d_next = never;
    }

    size_t outputs_between(int64_t begin, int64_t end) const
    {
        return ceil_div(end, d_decimation) - ceil_div(begin, d_decimation);
    }

    //! Estimated nanoseconds for all channels.
    double cost(size_t noutputs) const
    {
        const double mixing = simd::costs().mixer_vector *
                              double(noutputs * d_decimation) / double(d_lanes);
        return double(d_channels.size()) *
               (simd::costs().mixer_start + mixing + decimator().cost(noutputs));
    }

    //! What it would add to begin at input \p begin.
    double catch_up_cost(int64_t begin) const
    {
        const auto missed = size_t(std::min({ begin - d_next, begin, int64_t(d_reach) }));
        return missed < d_decimation ? 0 : cost(missed / d_decimation);
    }

    //! All channels' outputs for the inputs from \p begin up to \p stop.
    void run(const std::vector<channel_tuning>& tunings,
             fir::history<Sample>& x,
             int64_t begin,
             int64_t stop,
             gr_complex* y)
    {
        const size_t nchannels = d_channels.size();
        for (; begin < stop; begin += int64_t(piece_size())) {
            const int64_t end = std::min(stop, begin + int64_t(piece_size()));
            const size_t count = outputs_between(begin, end);
            gr_complex* const rows =
                nchannels == 1 ? y : room_for(d_outputs, nchannels * count);
            for (size_t c = 0; c < nchannels; c++) {
                d_rows[c] = rows + c * count;
                run(c, tunings[c], x, begin, end, d_rows[c]);
            }
            if (nchannels > 1)
                simd::merge_phases(d_rows.data(), nchannels, count, y);
            y += nchannels * count;
        }
        d_next = stop;
    }

    //! Overwrites channel \p c in the rows of \p y, for the inputs from \p begin up to \p
    //! end.
    void redo(size_t c,
              const channel_tuning& tuned,
              fir::history<Sample>& x,
              int64_t begin,
              int64_t end,
              gr_complex* y)
    {
        const size_t count = outputs_between(begin, end);
        run(c, tuned, x, begin, end, room_for(d_outputs, count));
        for (size_t m = 0; m < count; m++)
            y[m * d_channels.size() + c] = d_outputs[m];
    }

private:
    static constexpr int64_t never = INT64_MIN / 2;

    struct channel {
        fir::float_filter<gr_complex, float> filter;
        int64_t next = never; // the input that it expects
    };

    const auto& decimator() const { return d_channels[0].filter.stream(); }

    void run(size_t c,
             const channel_tuning& tuned,
             fir::history<Sample>& x,
             int64_t begin,
             int64_t end,
             gr_complex* y)
    {
        channel& one = d_channels[c];
        if (const int64_t oldest = begin - int64_t(d_reach);
            one.next < oldest || one.next > begin) {
            one.filter.clear();
            one.next = int64_t(round_up(std::max<int64_t>(oldest, 0), d_decimation));
        }
        advance(
            one, tuned, x, begin, room_for(d_dropped, outputs_between(one.next, begin)));
        advance(one, tuned, x, end, y);
    }

    void advance(channel& one,
                 const channel_tuning& tuned,
                 fir::history<Sample>& x,
                 int64_t end,
                 gr_complex* y)
    {
        while (one.next < end) {
            const int64_t until = std::min(end, one.next + int64_t(piece_size()));
            const size_t count = outputs_between(one.next, until);
            tuned.mix(x.window(one.next, until), one.next, until, d_mixed.data());
            one.filter.run(d_mixed.data(), until - one.next, y, count);
            one.next = until;
            y += count;
        }
    }

    const size_t d_lanes = simd::lanes<float>();
    const size_t d_decimation;
    const size_t d_reach; // the taps' memory, from the beginning of a frame
    std::vector<channel> d_channels;
    int64_t d_next = never; // the input that all channels have reached
    aligned_vector<gr_complex> d_mixed, d_outputs, d_dropped;
    std::vector<gr_complex*> d_rows;
};

} // namespace gr::fastconv::tuning
