// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/engines/direct_engine.h"
#include "fir/low_rank/tap_matrix.h"

namespace gr::fastconv::fir {

/*!
 * An interpolator whose rows are sums of a few short filters:
 *
 *     z[n][r] = sum_k shapes[r][k] x[n - k]
 *     y[q] = sum_r weights[q][r] z[newest input][r]
 *
 * So each output takes only `rank` products. An input must complete a vector of outputs.
 */
template <class S>
class low_rank_interpolator final : public direct_engine<S>
{
    using sample = typename S::in;
    using tap = typename S::tap;

public:
    low_rank_interpolator(const frame_shape& shape, const factors<tap>& parts)
        : direct_engine<S>(shape, shape.length),
          d_rank(parts.rank),
          d_filters(shapes_of<sample>(parts)),
          d_tile(round_up(ceil_div(2048, shape.outputs()), 12) * shape.inputs),
          d_z(d_tile * d_filters.columns()),
          d_surplus(d_tile / shape.inputs * shape.outputs())
    {
        for (size_t p = 0; p < shape.inputs; p++)
            d_mixers.emplace_back(d_rank,
                                  outputs_before(p + 1) - outputs_before(p),
                                  [&, first = outputs_before(p)](size_t r, size_t q) {
                                      return parts.weight(first + q, r);
                                  });
    }

    //! Estimated nanoseconds for an output.
    static double estimate(const frame_shape& shape, size_t rank)
    {
        const size_t each = ceil_div(shape.outputs(), shape.inputs);
        return (tap_matrix<sample, tap>::cost(shape.length, rank) +
                tap_matrix<sample, tap>::cost(rank, each)) /
               double(each);
    }

    strategy describe() const override { return { fir_method::direct, 0, 0, d_rank }; }
    double cost(size_t count) const override
    {
        return simd::costs().low_rank_start +
               double(count) * estimate(this->d_shape, d_rank);
    }

private:
    size_t outputs_before(size_t input) const
    {
        return size_t(this->d_shape.outputs_before(int64_t(input)));
    }

    void convolve(const sample* x, size_t row, size_t count, sample* y) override
    {
        const size_t phase = this->d_shape.newest[row], first = outputs_before(phase);
        for (size_t skipped = row - first; count > 0; x += d_tile, skipped = 0) {
            const size_t n = std::min(count, d_surplus.size() - skipped);
            const size_t inputs =
                size_t(this->d_shape.newest_input(int64_t(first + skipped + n) - 1)) + 1 -
                phase;
            const bool fits = outputs_before(phase + inputs) - first == n;
            run_tile(x, phase, inputs, fits ? y : d_surplus.data());
            if (!fits)
                simd::copy(&d_surplus[skipped], n, y);
            y += n;
            count -= n;
        }
    }

    //! All outputs of \p inputs inputs, of which the first has that \p phase in its
    //! frame.
    void run_tile(const sample* x, size_t phase, size_t inputs, sample* y)
    {
        const size_t period = this->d_shape.inputs, columns = d_filters.columns();
        d_filters.multiply(x, 1, inputs, d_z.data(), columns);
        for (size_t i = 0; i < std::min(period, inputs); i++)
            d_mixers[(phase + i) % period].multiply(
                &d_z[i * columns],
                period * columns,
                ceil_div(inputs - i, period),
                y + (outputs_before(phase + i) - outputs_before(phase)),
                this->d_shape.outputs());
    }

    const size_t d_rank;
    const tap_matrix<sample, tap> d_filters;
    std::vector<tap_matrix<sample, tap>> d_mixers; // for each input of a frame
    const size_t d_tile;                           // in inputs
    aligned_vector<sample> d_z;
    aligned_vector<sample> d_surplus; // for a tile that is wanted only in part
};

} // namespace gr::fastconv::fir
