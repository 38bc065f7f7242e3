// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/block_convolution.h"
#include "simd/accumulate.h"

namespace gr::fastconv::fir {

/*!
 * A long filter with no delay. Another engine computes the head, the first B lags. The
 * rest depends only on blocks of B frames that are already complete, so a
 * frequency-domain delay line works it out a block at a time, in partitions of B lags:
 *
 *     tail of block n = inverse of sum_k H[k] X[n - k],  X[n] = the frames before block n
 *
 * The head may itself be partitioned, more finely. The spectra are a cache of the
 * history, and are brought up to date whenever the engine is next asked for an output.
 */
template <class S>
class partitioned final : public engine<S>
{
    using out = typename S::out;

public:
    partitioned(const arithmetic<S>& math,
                const periodic_taps<typename S::tap>& h,
                size_t block,
                engine_ptr<S> head)
        : d_shape(h.shape),
          d_block(block),
          d_partitions(count_partitions(h.shape, block)),
          d_head(std::move(head)),
          d_convolution(
              math, h, transform_length(math, block), { block, block, d_partitions }),
          d_work(d_convolution.make_workspace()),
          d_skip((d_convolution.length() - block) / math.lengths().skip_step *
                 math.lengths().skip_step),
          d_results((d_convolution.length() - d_skip) * h.shape.outputs()),
          d_output_cost(tail_cost(math, h.shape, block)),
          d_refill_cost(h.shape.inputs * math.transform_cost(d_convolution.length()))
    {
    }

    static size_t transform_length(const arithmetic<S>& math, size_t block)
    {
        return std::max(ceil_pow2(2 * block), math.lengths().shortest);
    }

    //! Estimated nanoseconds for each output, without the head.
    static double
    tail_cost(const arithmetic<S>& math, const frame_shape& shape, size_t block)
    {
        const double convolution = block_convolution<S>::cost(
            math, shape, transform_length(math, block), count_partitions(shape, block));
        return (convolution + block_overhead) / double(block * shape.outputs()) +
               add_cost_per_byte * sizeof(out);
    }

    void run(history<typename S::in>& x, int64_t first, size_t count, out* y) override
    {
        d_head->run(x, first, count, y);
        const auto outputs = int64_t(block_outputs());
        const out* const tail = d_results.data() + d_results.size() - outputs;
        while (count > 0) {
            if (d_computed == never || first >= (d_computed + 1) * outputs)
                compute(x, first / outputs);
            const size_t offset = first - d_computed * outputs;
            const size_t n = std::min(count, outputs - offset);
            simd::accumulate(tail + offset, n, y);
            first += n;
            y += n;
            count -= n;
        }
    }

    lookback need() const override
    {
        const size_t window = d_convolution.length() * d_shape.inputs;
        return d_head->need() |
               lookback{ window + d_partitions * d_block * d_shape.inputs, window };
    }

    strategy describe() const override
    {
        return { fir_method::partitioned,
                 d_block * d_shape.inputs,
                 d_convolution.length() };
    }

    double cost(size_t count) const override
    {
        return d_head->cost(count) + double(count) * d_output_cost;
    }

    double catch_up_cost(int64_t first) const override
    {
        const int64_t block = first / int64_t(block_outputs());
        return double(block - oldest_missing(block)) * d_refill_cost;
    }

    void forget(bool silent) override
    {
        d_head->forget(silent);
        d_computed = never;
        if (silent) {
            d_work.blocks.zero();
            d_computed = -1;
        }
    }

private:
    static constexpr int64_t never = INT64_MIN;
    static constexpr double block_overhead = 20;
    static constexpr double add_cost_per_byte = 0.01;

    static size_t count_partitions(const frame_shape& shape, size_t block)
    {
        return ceil_div(shape.lags(), block) - 1;
    }

    size_t block_outputs() const { return d_block * d_shape.outputs(); }

    int64_t oldest_missing(int64_t block) const
    {
        return std::max(std::min(d_computed + 1, block),
                        block + 1 - int64_t(d_partitions));
    }

    void compute(history<typename S::in>& x, int64_t block)
    {
        const auto window = int64_t(d_convolution.length() * d_shape.inputs);
        for (int64_t n = oldest_missing(block); n <= block; n++) {
            const int64_t end = n * int64_t(d_block * d_shape.inputs);
            d_convolution.transform(d_work, n, x.window(end - window, end), window);
        }
        d_convolution.combine(d_work, block, d_skip, d_results.data());
        d_computed = block;
    }

    const frame_shape d_shape;
    const size_t d_block;
    const size_t d_partitions;
    const engine_ptr<S> d_head;
    const block_convolution<S> d_convolution;
    typename block_convolution<S>::workspace d_work;
    const size_t d_skip;
    aligned_vector<out> d_results; // ends with the tail of block d_computed
    int64_t d_computed = never;
    const double d_output_cost;
    const double d_refill_cost;
};

} // namespace gr::fastconv::fir
