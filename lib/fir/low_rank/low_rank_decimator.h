// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/engines/engine.h"
#include "fir/engines/strip_rows.h"
#include "fir/low_rank/projected_slices.h"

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
 *     y = sum_j sum_r weights[j][r] z[s - j][r],  z the projected slices
 *
 * So each input is multiplied only `rank` times.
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
          d_weights(weights_of(cut, parts)),
          d_columns(columns_for<sample>(d_rank)),
          d_padding(d_weights.layout().window() / fastconv::parts<sample> -
                    d_lags * d_columns),
          d_tile(ceil_div(tile_slices * d_width, d_shape.inputs)),
          d_slices(parts, (d_tile + 1) * d_shape.inputs / d_width + d_lags, d_padding),
          d_cost(estimate(cut, d_rank))
    {
    }

    //! Estimated nanoseconds for an output.
    static double estimate(const slicing& cut, size_t rank)
    {
        const size_t slices = cut.shape.inputs / cut.width,
                     columns = columns_for<sample>(rank);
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
            const int64_t slice = slices_before(begin);
            const sample* const z = d_slices.get(
                x, slice - int64_t(d_lags), slices_before(begin + int64_t(n) - 1));
            for (size_t i = 0; i < std::min(n, rows); i++) {
                const int64_t output = begin + int64_t(i);
                d_weights.dot(d_shape.locate(output).second,
                              z + (slices_before(output) - slice) * d_columns - d_padding,
                              ceil_div(n - i, rows),
                              y + done + i,
                              rows);
            }
        }
    }

    lookback need() const override { return { (d_lags + 1) * d_width, d_width }; }
    strategy describe() const override { return { fir_method::direct, 0, 0, d_rank }; }
    double cost(size_t count) const override
    {
        return simd::costs().low_rank_start + double(count) * d_cost;
    }
    void forget(bool /*silent*/) override { d_slices.forget(); }

private:
    static constexpr size_t tile_slices = 192;

    static frame_shape shape_over_z(const slicing& cut, size_t columns)
    {
        return { cut.shape.inputs / cut.width * columns,
                 std::vector<size_t>(cut.shape.outputs()),
                 cut.lags() * columns };
    }

    static periodic_taps<tap> weights_of(const slicing& cut, const factors<tap>& parts)
    {
        const size_t columns = columns_for<sample>(parts.rank);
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

    const frame_shape d_shape;
    const size_t d_width;
    const size_t d_lags;
    const size_t d_rank;
    const strip_rows<sample, tap> d_weights;
    const size_t d_columns;
    const size_t d_padding; // what the weights read before their first
    const size_t d_tile;    // in frames
    projected_slices<sample, tap> d_slices;
    const double d_cost;
};

} // namespace gr::fastconv::fir
