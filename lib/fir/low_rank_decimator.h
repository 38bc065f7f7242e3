// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/engine.h"
#include "fir/low_rank.h"
#include "fir/strip_rows.h"
#include "fir/tap_matrix.h"

namespace gr::fastconv::fir {

//! How a decimator's taps lie over slices of the input, which divide its frames.
struct slicing {
    frame_shape shape;
    size_t width; //!< of a slice

    //! The taps of row \p q that meet the slice in progress.
    size_t head(size_t q) const { return (shape.newest[q] + 1) % width; }

    size_t longest_head() const
    {
        size_t longest = 0;
        for (size_t q = 0; q < shape.outputs(); q++)
            longest = std::max(longest, head(q));
        return longest;
    }

    //! The whole slices under every row. A resampler's last tap may be padding.
    size_t lags() const
    {
        const size_t unused = longest_head() + (shape.outputs() > 1);
        return (shape.length - std::min(shape.length, unused)) / width;
    }
};

/*!
 * The taps that meet whole slices, as a matrix of low rank with a row for each lag:
 *
 *     z[s][r] = sum_p shapes[r][p] x[s width - p],  y = sum_j sum_r weights[j][r] z[s -
 * j][r]
 *
 * So each input is multiplied only `rank` times. The z are a cache of the history.
 */
template <class S>
class low_rank_decimator final : public engine<S>
{
    using sample = typename S::in;
    using tap = typename S::tap;

public:
    low_rank_decimator(const slicing& cut, const factors<tap>& parts)
        : d_shape(cut.shape),
          d_width(cut.width),
          d_lags(cut.lags()),
          d_rank(parts.rank),
          d_projection(
              d_width,
              columns_for(d_rank),
              [&](size_t p, size_t r) { return parts.shape(r, d_width - 1 - p); }),
          d_weights(weights_of(cut, parts)),
          d_columns(d_projection.columns()),
          d_padding(d_weights.layout().window() / fastconv::parts<sample> -
                    d_lags * d_columns),
          d_tile(ceil_div(tile_slices * d_width, d_shape.inputs)),
          d_z(d_padding +
              ((d_tile + 1) * d_shape.inputs / d_width + 2 * d_lags) * d_columns),
          d_cost(estimate(cut, d_rank))
    {
    }

    //! Estimated nanoseconds for an output.
    static double estimate(const slicing& cut, size_t rank)
    {
        const size_t slices = cut.shape.inputs / cut.width, columns = columns_for(rank);
        return tap_matrix<sample, tap>::cost(cut.width, columns) * double(slices) /
                   double(cut.shape.outputs()) +
               strip_rows<sample, tap>::layout(shape_over_z(cut, columns))
                       .cost(tile_slices) /
                   tile_slices;
    }

    void run(history<sample>& x, int64_t first, size_t count, sample* y) override
    {
        const size_t rows = d_shape.outputs();
        for (size_t done = 0; done < count; done += d_tile * rows) {
            const int64_t begin = first + int64_t(done);
            const size_t n = std::min(count - done, d_tile * rows);
            project(x,
                    slices_before(begin) - int64_t(d_lags),
                    slices_before(begin + int64_t(n) - 1));
            for (size_t i = 0; i < std::min(n, rows); i++) {
                const int64_t output = begin + int64_t(i);
                d_weights.dot(d_shape.locate(output).second,
                              z_of(slices_before(output) - int64_t(d_lags)) - d_padding,
                              ceil_div(n - i, rows),
                              y + done + i,
                              rows);
            }
        }
    }

    lookback need() const override { return { (d_lags + 1) * d_width, d_width }; }
    strategy describe() const override { return { fir_method::direct, 0, 0, d_rank }; }
    double cost(size_t count) const override { return 40 + double(count) * d_cost; }
    void forget(bool /*silent*/) override { d_first = d_end = INT64_MIN; }

private:
    static constexpr size_t tile_slices = 192;

    static size_t columns_for(size_t rank)
    {
        return round_up(rank, simd::lanes<sample>());
    }

    static frame_shape shape_over_z(const slicing& cut, size_t columns)
    {
        return { cut.shape.inputs / cut.width * columns,
                 std::vector<size_t>(cut.shape.outputs()),
                 cut.lags() * columns };
    }

    static periodic_taps<tap> weights_of(const slicing& cut, const factors<tap>& parts)
    {
        const size_t columns = columns_for(parts.rank);
        periodic_taps<tap> h{ shape_over_z(cut, columns), {} };
        for (size_t row = 0; row < cut.shape.outputs() * cut.lags(); row++)
            for (size_t r = columns; r-- > 0;)
                h.values.push_back(parts.weight(row, r));
        return h;
    }

    //! Those that are whole when \p output is complete.
    int64_t slices_before(int64_t output) const
    {
        return (d_shape.newest_input(output) + 1) / int64_t(d_width);
    }

    sample* z_of(int64_t slice)
    {
        return &d_z[d_padding + (slice - d_first) * d_columns];
    }

    //! Has the slices from \p begin up to \p end in the cache.
    void project(history<sample>& x, int64_t begin, int64_t end)
    {
        if (begin >= d_end) {
            d_first = d_end = begin;
        } else if (d_padding + (end - d_first) * d_columns > d_z.size()) {
            simd::copy(z_of(begin), (d_end - begin) * d_columns, z_of(d_first));
            d_first = begin;
        }
        const auto width = int64_t(d_width);
        while (d_end < end) {
            const int64_t stop = std::min(
                end, floor_div(x.window_limit(d_end * width, d_width - 1), d_width));
            d_projection.multiply(x.window(d_end * width, stop * width),
                                  d_width,
                                  size_t(stop - d_end),
                                  z_of(d_end),
                                  d_columns);
            d_end = stop;
        }
    }

    const frame_shape d_shape;
    const size_t d_width;
    const size_t d_lags;
    const size_t d_rank;
    const tap_matrix<sample, tap> d_projection;
    const strip_rows<sample, tap> d_weights;
    const size_t d_columns;
    const size_t d_padding; // what the weights read before their first
    const size_t d_tile;    // in frames
    aligned_vector<sample> d_z;
    int64_t d_first = INT64_MIN, d_end = INT64_MIN; // the slices in it
    const double d_cost;
};

} // namespace gr::fastconv::fir
