// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/arguments.h"
#include "fir/engines/partitioned.h"
#include "fir/planning/automatic.h"

#include <map>

namespace gr::fastconv::fir {

//! Builds engines, with lengths and partitions chosen from the arithmetic's cost model.
template <class S>
class planner
{
    using taps = periodic_taps<typename S::tap>;

public:
    explicit planner(const arithmetic<S>& math, thread_team* team = nullptr)
        : d_math(math), d_lengths(math.lengths()), d_team(team)
    {
    }

    //! \p block_size is a hint for the new inputs in a block; 0 chooses.
    engine_ptr<S> make(const taps& h, fir_method method, size_t block_size)
    {
        const size_t frames = ceil_div(block_size, h.shape.inputs);
        switch (method) {
        case fir_method::direct:
            return d_math.make_direct(h);
        case fir_method::overlap_save:
            return std::make_unique<overlap_save<S>>(
                d_math, h, section_length(h.shape, frames), d_team);
        case fir_method::overlap_add:
            return std::make_unique<overlap_add<S>>(
                d_math, h, section_length(h.shape, frames));
        case fir_method::partitioned:
            return make_partitioned(h, frames);
        default:
            return make_automatic(
                h, frames, d_math.watch_cost(h.shape, usual_call) / usual_call);
        }
    }

    //! The fastest engine for every call; or with \p avoid_direct, the fastest by
    //! transforms.
    engine_ptr<S> make_fastest(const taps& h, bool avoid_direct)
    {
        d_avoid_direct = avoid_direct;
        return make_automatic(h, 0);
    }

private:
    //! The call sizes that partitions are laid out for: a sound card's and a flowgraph's.
    static constexpr size_t small_call = 64;
    static constexpr size_t usual_call = 4096;

    //! Beyond this many samples, only the filter's length justifies a longer transform.
    static constexpr size_t cached_window = 1 << 16;

    //! No stream comes in calls that would fill a longer transform.
    static constexpr size_t longest_automatic_window = 1 << 22;

    //! Each phase of an interpolator has spectra of its own, which no call would use in
    //! full.
    static size_t most_frames(const frame_shape& shape)
    {
        return shape.outputs() > 4 ? (1 << 20) / shape.outputs() : SIZE_MAX;
    }

    struct partitioning {
        size_t block = 0;      // of the last partitions; 0 for none
        double cost = 0;       // of an output, in small calls
        double usual_cost = 0; // in usual calls

        double total() const { return cost + usual_cost; }
    };

    double section_cost(const frame_shape& shape, size_t length) const
    {
        const size_t outputs = section(d_lengths, shape, length).hop() * shape.outputs();
        return block_convolution<S>::cost(d_math, shape, length, 1) / double(outputs);
    }

    double direct_cost(const frame_shape& shape, size_t count) const
    {
        return d_math.direct_cost(shape, count) / double(count);
    }

    //! The shortest transform with room for \p frames new frames.
    size_t length_holding(const frame_shape& shape, size_t frames) const
    {
        const size_t overlap = section(d_lengths, shape, 0).overlap;
        return std::max(ceil_pow2(overlap + frames), d_lengths.shortest);
    }

    size_t section_length(const frame_shape& shape, size_t frames) const
    {
        if (frames > 0)
            return length_holding(shape, frames);
        size_t length = length_holding(shape, ceil_div(shape.lags(), 4));
        const size_t in_cache = cached_window / shape.inputs;
        const size_t longest =
            std::min(std::max(in_cache, 4 * shape.lags()), d_lengths.longest);
        // The cost is not convex: a transform with an odd level left over is dearer.
        for (size_t longer = 2 * length; longer <= longest; longer *= 2)
            if (simd::is_worthwhile(section_cost(shape, longer),
                                    section_cost(shape, length)))
                length = longer;
        return length;
    }

    //! A block's transforms all fall in one call, so blocks are kept short enough for a
    //! stream of small calls to meet its deadlines, unless the filter is immense.
    size_t largest_block(const frame_shape& shape) const
    {
        const size_t frames = std::max<size_t>(16384 / shape.inputs, shape.lags() / 32);
        return std::min({ frames,
                          shape.lags() - 1,
                          std::min(d_lengths.longest, most_frames(shape)) / 2 });
    }

    //! Of an output in usual calls, by the direct form or by overlap-save.
    double stateless_cost(const frame_shape& shape) const
    {
        const size_t frames = ceil_div(usual_call, shape.inputs),
                     count = frames * shape.outputs();
        double least = d_math.direct_cost(shape, count);
        for (size_t length = length_holding(shape, 1);
             length <= std::min(length_holding(shape, frames), d_lengths.longest);
             length *= 2)
            least = std::min(
                least,
                double(ceil_div(frames, section(d_lengths, shape, length).hop())) *
                    block_convolution<S>::cost(d_math, shape, length, 1));
        return least / double(count);
    }

    //! cost(lags) = min(direct, min over B of cost(B) + a delay line of blocks of B).
    partitioning best_partitioning(const frame_shape& shape, bool may_be_direct = true)
    {
        const auto known = d_partitionings.find(shape.lags());
        if (may_be_direct && known != d_partitionings.end())
            return known->second;
        const size_t usual_outputs = ceil_div(usual_call, shape.inputs) * shape.outputs();
        const double stateless = stateless_cost(shape);
        partitioning best{ 0, direct_cost(shape, small_call), stateless };
        for (size_t block = d_lengths.shortest / 2; block <= largest_block(shape);
             block *= 2) {
            const partitioning head = best_partitioning(shape.head(block));
            const double tail = partitioned<S>::tail_cost(d_math, shape, block);
            const double by_blocks =
                partitioned<S>::whole_cost(d_math, shape, block) +
                partitioned<S>::repeat_cost(d_math, shape, block) / double(usual_outputs);
            const partitioning option{
                block,
                head.cost + tail,
                std::min({ stateless, by_blocks, head.usual_cost + tail })
            };
            if (option.total() < best.total() || (best.block == 0 && !may_be_direct))
                best = option;
        }
        if (may_be_direct)
            d_partitionings[shape.lags()] = best;
        return best;
    }

    engine_ptr<S> make_partitioned(const taps& h, size_t uniform_block)
    {
        const size_t block =
            uniform_block > 0 ? uniform_block : best_partitioning(h.shape).block;
        if (block == 0 || block >= h.shape.lags())
            return d_math.make_direct(h);
        return std::make_unique<partitioned<S>>(
            d_math, h, block, make_partitioned(h.head(block), uniform_block));
    }

    //! The direct form alone spares each output the cost of the \p watch for bursts.
    engine_ptr<S> make_automatic(const taps& h, size_t frames, double watch = 0)
    {
        const frame_shape& shape = h.shape;
        constexpr size_t large_call = 1 << 16;
        const double direct = direct_cost(shape, large_call) - watch;

        const double rival =
            d_avoid_direct ? INFINITY : std::min(direct, best_partitioning(shape).cost);

        // Shorter transforms serve shorter calls, and the ends of long ones.
        std::vector<std::unique_ptr<overlap_save<S>>> sectioned;
        const size_t longest = section_length(shape, frames);
        const size_t shortest =
            std::max(length_holding(shape, ceil_div(shape.lags(), 2)), longest / 8);
        if (longest <= d_lengths.longest &&
            longest * shape.inputs <= longest_automatic_window)
            for (size_t length = std::min(shortest, longest); length <= longest;
                 length *= 2)
                if (length <= most_frames(shape) &&
                    simd::is_worthwhile(section_cost(shape, length), rival))
                    sectioned.push_back(
                        std::make_unique<overlap_save<S>>(d_math, h, length, d_team));

        const size_t block =
            best_partitioning(shape, !d_avoid_direct || !sectioned.empty()).block;
        if (block == 0 && sectioned.empty())
            return d_math.make_direct(h);
        if (block == 0)
            return std::make_unique<automatic<S>>(d_avoid_direct ? nullptr
                                                                 : d_math.make_direct(h),
                                                  std::move(sectioned),
                                                  nullptr);

        auto parts = std::make_unique<partitioned<S>>(
            d_math, h, block, make_automatic(h.head(block), 0));
        if (sectioned.empty())
            return parts;
        return std::make_unique<automatic<S>>(
            nullptr, std::move(sectioned), std::move(parts));
    }

    const arithmetic<S>& d_math;
    const transform_lengths d_lengths;
    thread_team* const d_team;
    bool d_avoid_direct = false;
    std::map<size_t, partitioning> d_partitionings; // by lags
};

} // namespace gr::fastconv::fir
