// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/engines/block_convolution.h"
#include "simd/samples/accumulate.h"

namespace gr::fastconv::fir {

/*!
 * A long filter with no delay, as a frequency-domain delay line in partitions of B lags:
 *
 *     block n = inverse of sum_k H[k] X[n - k],  X[n] = the frames up to its end
 *
 * Where a block of B frames is not yet complete, zeros can stand for the rest, but then
 * it has to be done again. So on small calls the sum from k = 1 gives only the tail, and
 * another engine the head, the first B lags.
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
          d_convolution(math, h, transform_length(math, block), { block, d_partitions }),
          d_work(d_convolution.make_workspace()),
          d_skip((d_convolution.length() - block) / math.lengths().skip_step *
                 math.lengths().skip_step),
          d_results((d_convolution.length() - d_skip) * h.shape.outputs()),
          d_tail_cost(tail_cost(math, h.shape, block)),
          d_whole_cost(whole_cost(math, h.shape, block)),
          d_repeat_cost(repeat_cost(math, h.shape, block)),
          d_refill_cost(h.shape.inputs * math.transform_cost(d_convolution.length()))
    {
        const size_t outputs = block_outputs();
        for (size_t count = outputs;
             count > 0 && cost_by_blocks(count) < cost_with_head(count);
             count /= 2)
            d_least_by_blocks = count - count / 4;
    }

    static size_t transform_length(const arithmetic<S>& math, size_t block)
    {
        return std::max(ceil_pow2(2 * block), math.lengths().shortest);
    }

    //! Estimated nanoseconds for each output of a whole block.
    static double
    whole_cost(const arithmetic<S>& math, const frame_shape& shape, size_t block)
    {
        const double convolution = block_convolution<S>::cost(
            math, shape, transform_length(math, block), count_partitions(shape, block));
        return (convolution + simd::costs().block_start) /
               double(block * shape.outputs());
    }

    //! And for any other output, without the head.
    static double
    tail_cost(const arithmetic<S>& math, const frame_shape& shape, size_t block)
    {
        const size_t terms = shape.inputs * shape.outputs();
        const double head =
            double(terms) * math.product_cost(transform_length(math, block), 2 * terms);
        return whole_cost(math, shape, block) - head / double(block * shape.outputs()) +
               simd::costs().added_byte * sizeof(out);
    }

    //! What a call adds, if it ends within a block that must then be done again.
    static double
    repeat_cost(const arithmetic<S>& math, const frame_shape& shape, size_t block)
    {
        const size_t length = transform_length(math, block);
        return block_convolution<S>::repeat_cost(
                   math, shape, length, count_partitions(shape, block)) +
               block_convolution<S>::padding_cost(shape, length);
    }

    void run(history<typename S::in>& x, int64_t first, size_t count, out* y) override
    {
        const auto outputs = int64_t(block_outputs());
        if (first >= (d_block_in_hand + 1) * outputs)
            d_block_in_hand = first / outputs;
        size_t offset = first - d_block_in_hand * outputs;

        const bool by_blocks = goes_by_blocks(count);
        const bool has_whole_block = count >= (offset > 0 ? 2 : 1) * outputs - offset;
        const bool one_head = !by_blocks && !has_whole_block;
        if (one_head)
            d_head->run(x, first, count, y);
        for (int64_t block = d_block_in_hand; count > 0; block++, offset = 0) {
            const size_t n = std::min(count, outputs - offset);
            if (by_blocks || n == size_t(outputs)) {
                run_block(x, block, offset, n, y);
            } else {
                if (!one_head)
                    d_head->run(x, block * outputs + int64_t(offset), n, y);
                add_tail(x, block, offset, n, y);
            }
            y += n;
            count -= n;
        }
    }

    lookback need() const override
    {
        const size_t window = d_convolution.length() * d_shape.inputs;
        return d_head->need() |
               lookback{ window + (d_partitions - 1) * d_block * d_shape.inputs, window };
    }

    strategy describe() const override
    {
        return { fir_method::partitioned,
                 d_block * d_shape.inputs,
                 d_convolution.length() };
    }

    //! On average, over the places in a block where a call can begin.
    double cost(size_t count) const override
    {
        return simd::costs().section_start +
               (goes_by_blocks(count) ? cost_by_blocks(count) : cost_with_head(count));
    }

    double catch_up_cost(int64_t first) const override
    {
        const int64_t block = first / int64_t(block_outputs());
        return double(std::max<int64_t>(block - 1 - oldest_missing(block), 0)) *
               d_refill_cost;
    }

    void forget(bool silent) override
    {
        d_head->forget(silent);
        d_block_in_hand = 0;
        d_tail_of = d_work.ahead_from = never;
        d_transformed = silent ? -1 : never;
        if (silent)
            d_work.blocks.zero();
    }

private:
    static constexpr int64_t never = INT64_MIN;

    static size_t count_partitions(const frame_shape& shape, size_t block)
    {
        return ceil_div(shape.lags(), block);
    }

    size_t block_outputs() const { return d_block * d_shape.outputs(); }

    //! Or else with the head. The first test spares small calls the second.
    bool goes_by_blocks(size_t count) const
    {
        return count >= d_least_by_blocks &&
               cost_by_blocks(count) < cost_with_head(count);
    }

    double cost_by_blocks(size_t count) const
    {
        return double(count) * d_whole_cost + d_repeat_cost;
    }

    double cost_with_head(size_t count) const
    {
        const size_t in_parts = std::min(count, block_outputs() - 1);
        const size_t nparts = count >= block_outputs() ? 2 : 1;
        return double(nparts) * d_head->cost(std::max<size_t>(in_parts / nparts, 1)) +
               double(in_parts) * d_tail_cost + double(count - in_parts) * d_whole_cost;
    }

    //! One past the last input of a block.
    int64_t end_of(int64_t block) const
    {
        return (block + 1) * int64_t(d_block * d_shape.inputs);
    }

    //! Of the spectra that the outputs of \p block depend on.
    int64_t oldest_missing(int64_t block) const
    {
        return std::max(d_transformed + 1, block + 1 - int64_t(d_partitions));
    }

    void transform_for(history<typename S::in>& x, int64_t block, int64_t newest)
    {
        const auto window = int64_t(d_convolution.length() * d_shape.inputs);
        for (int64_t n = oldest_missing(block); n <= newest; n++) {
            const int64_t begin = end_of(n) - window, end = std::min(end_of(n), x.end());
            d_convolution.transform(d_work, n, x.window(begin, end), end - begin);
        }
        d_transformed = end_of(newest) <= x.end() ? newest : newest - 1;
    }

    void run_block(
        history<typename S::in>& x, int64_t block, size_t offset, size_t count, out* y)
    {
        transform_for(x, block, block);
        if (count == d_results.size())
            return d_convolution.combine(d_work, block, d_skip, y);
        d_convolution.combine(d_work, block, d_skip, d_results.data());
        d_tail_of = never;
        simd::copy(results() + offset, count, y);
    }

    void add_tail(
        history<typename S::in>& x, int64_t block, size_t offset, size_t count, out* y)
    {
        if (d_tail_of != block) {
            transform_for(x, block, block - 1);
            d_convolution.combine(d_work, block, d_skip, d_results.data(), 1);
            d_tail_of = block;
        }
        simd::accumulate(results() + offset, count, y);
    }

    const out* results() const { return &d_results[d_results.size() - block_outputs()]; }

    const frame_shape d_shape;
    const size_t d_block;
    const size_t d_partitions;
    const engine_ptr<S> d_head;
    const block_convolution<S> d_convolution;
    typename block_convolution<S>::workspace d_work;
    const size_t d_skip;
    aligned_vector<out> d_results; // ends with the outputs of a block
    int64_t d_block_in_hand = 0;   // kept, to spare small calls a division
    int64_t d_tail_of = never;     // the block whose tail is in d_results
    int64_t d_transformed = never; // the newest block that has its spectrum
    const double d_tail_cost;
    const double d_whole_cost;
    const double d_repeat_cost;
    const double d_refill_cost;
    size_t d_least_by_blocks = SIZE_MAX; // no smaller call does without the head
};

} // namespace gr::fastconv::fir
