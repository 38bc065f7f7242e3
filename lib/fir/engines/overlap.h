// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/thread_team.h"
#include "fir/engines/block_convolution.h"
#include "simd/samples/accumulate.h"

#include <atomic>

namespace gr::fastconv::fir {

//! How a transform is shared between the filter's memory and new frames.
struct section {
    size_t length;
    size_t overlap;

    section(transform_lengths lengths, const frame_shape& shape, size_t length)
        : length(length), overlap(round_up(shape.lags() - 1, lengths.skip_step))
    {
    }

    bool fits() const { return overlap < length; }
    size_t hop() const { return length - overlap; }
};

//! What overlap-save and overlap-add share: the whole filter in one transform.
template <class S>
class sectioned_engine : public engine<S>
{
public:
    sectioned_engine(const arithmetic<S>& math,
                     const periodic_taps<typename S::tap>& h,
                     size_t length)
        : d_shape(h.shape),
          d_section(math.lengths(), h.shape, length),
          d_convolution(math, h, length, { h.shape.lags(), 1 }),
          d_work(d_convolution.make_workspace()),
          d_block_cost(block_convolution<S>::cost(math, h.shape, length, 1)),
          d_padding_cost(block_convolution<S>::padding_cost(h.shape, length))
    {
    }

    lookback need() const override
    {
        return { (d_section.overlap + 1) * d_shape.inputs,
                 d_section.length * d_shape.inputs };
    }

    double cost(size_t count) const override
    {
        return simd::costs().section_start +
               double(ceil_div(count, block_outputs())) * d_block_cost +
               (count < block_outputs() ? d_padding_cost : 0);
    }

    size_t block_outputs() const { return d_section.hop() * d_shape.outputs(); }

protected:
    strategy describe_as(fir_method method) const
    {
        return { method, d_section.hop() * d_shape.inputs, d_section.length };
    }

    const frame_shape d_shape;
    const section d_section;
    const block_convolution<S> d_convolution;
    typename block_convolution<S>::workspace d_work;
    const double d_block_cost;
    const double d_padding_cost;
};

/*!
 * Each block of outputs comes from a window of inputs that overlaps the one before it;
 * the results that wrapped round are dropped. There is no state besides the history.
 */
template <class S>
class overlap_save final : public sectioned_engine<S>
{
    using in = typename S::in;
    using out = typename S::out;

public:
    //! \p team, if any, shares the blocks of large calls.
    overlap_save(const arithmetic<S>& math,
                 const periodic_taps<typename S::tap>& h,
                 size_t length,
                 thread_team* team)
        : sectioned_engine<S>(math, h, length),
          d_partial(this->block_outputs()),
          d_team(team)
    {
        for (size_t helper = 1; team != nullptr && helper < team->size(); helper++)
            d_helper_work.push_back(this->d_convolution.make_workspace());
    }

    strategy describe() const override
    {
        return this->describe_as(fir_method::overlap_save);
    }

    void run(history<in>& x, int64_t first, size_t count, out* y) override
    {
        // A short block at the end would be padded and copied. At the start it is done
        // whole and in place, and the next one overwrites the surplus.
        if (const size_t extra = count % d_partial.size();
            this->d_shape.outputs() == 1 && extra > 0 && extra < count) {
            run_blocks(x, first, d_partial.size(), y);
            return run_blocks(x, first + int64_t(extra), count - extra, y + extra);
        }
        run_blocks(x, first, count, y);
    }

private:
    //! Waking a thread takes about a tenth of this many nanoseconds.
    static constexpr double worth_sharing = 100e3;

    //! A thread takes about this many nanoseconds of blocks at a time.
    static constexpr double helping_cost = 10e3;

    void run_blocks(history<in>& x, int64_t first, size_t count, out* y)
    {
        const auto [length, overlap] = this->d_section;
        const size_t inputs = this->d_shape.inputs, outputs = d_partial.size();
        auto [frame, row] = this->d_shape.locate(first);
        int64_t begin = (frame - int64_t(overlap)) * int64_t(inputs);
        while (count > 0) {
            size_t blocks = 1, done = std::min(count, outputs - row);
            if (done == outputs) {
                blocks = count / outputs;
                done = blocks * outputs;
                run_whole_blocks(x, begin, blocks, y);
            } else {
                const int64_t end = std::min(x.end(), begin + int64_t(length * inputs));
                this->d_convolution.convolve(this->d_work,
                                             x.window(begin, end),
                                             end - begin,
                                             overlap,
                                             d_partial.data());
                simd::copy(&d_partial[row], done, y);
            }
            begin += int64_t(blocks * (length - overlap) * inputs);
            y += done;
            count -= done;
            row = 0;
        }
    }

    //! The first block's window is from input \p begin on.
    void run_whole_blocks(history<in>& x, int64_t begin, size_t blocks, out* y)
    {
        const section cut = this->d_section;
        const size_t inputs = this->d_shape.inputs, window = cut.length * inputs;
        const auto begin_of = [&](size_t block) {
            return begin + int64_t(block * cut.hop() * inputs);
        };
        const auto run_range = [&](auto& work, size_t first, size_t end) {
            for (size_t i = first; i < end; i++)
                this->d_convolution.convolve(
                    work,
                    x.window(begin_of(i), begin_of(i) + int64_t(window)),
                    window,
                    cut.overlap,
                    y + i * d_partial.size());
        };
        if (d_team == nullptr || blocks < 2 ||
            double(blocks) * this->d_block_cost < worth_sharing)
            return run_range(this->d_work, 0, blocks);

        // Windows that begin before the call are copied, which only one thread may do.
        size_t copied = 0;
        while (copied < blocks && !x.in_call(begin_of(copied)))
            copied++;
        const auto helping = size_t(1 + helping_cost / this->d_block_cost);
        std::atomic<size_t> next = copied;
        auto job = [&](size_t member) {
            auto& work = member == 0 ? this->d_work : d_helper_work[member - 1];
            if (member == 0)
                run_range(work, 0, copied);
            for (size_t i = next.fetch_add(helping); i < blocks;
                 i = next.fetch_add(helping))
                run_range(work, i, std::min(blocks, i + helping));
        };
        d_team->share(job);
    }

    aligned_vector<out> d_partial;
    thread_team* const d_team;
    std::vector<typename block_convolution<S>::workspace> d_helper_work;
};

/*!
 * Each block of inputs is padded with zeros and convolved whole; what it leaves beyond
 * its own end is added to the blocks after it. All rows must be complete with the same
 * input.
 */
template <class S>
class overlap_add final : public sectioned_engine<S>
{
    using out = typename S::out;

public:
    overlap_add(const arithmetic<S>& math,
                const periodic_taps<typename S::tap>& h,
                size_t length)
        : sectioned_engine<S>(math, h, length),
          d_block(length * h.shape.outputs()),
          d_carry((h.shape.lags() - 1) * h.shape.outputs())
    {
    }

    strategy describe() const override
    {
        return this->describe_as(fir_method::overlap_add);
    }

    void forget(bool silent) override
    {
        std::fill(d_carry.begin(), d_carry.end(), out());
        d_next = silent ? 0 : unknown;
    }

    void run(history<typename S::in>& x, int64_t first, size_t count, out* y) override
    {
        const int64_t frame = this->d_shape.locate(first).first;
        if (frame != d_next) { // Rebuild the carry from the frames that feed it.
            forget(false);
            d_next = frame - int64_t(this->d_shape.lags() - 1);
            advance(x, frame, nullptr);
        }
        advance(x, frame + int64_t(count / this->d_shape.outputs()), y);
    }

private:
    static constexpr int64_t unknown = INT64_MIN;

    void advance(history<typename S::in>& x, int64_t end_frame, out* y)
    {
        const auto inputs = int64_t(this->d_shape.inputs);
        while (d_next < end_frame) {
            const auto frames =
                std::min<int64_t>(end_frame - d_next, this->d_section.hop());
            const auto* samples = x.window(d_next * inputs, (d_next + frames) * inputs);
            this->d_convolution.convolve(
                this->d_work, samples, frames * inputs, 0, d_block.data());
            simd::accumulate(d_carry.data(), d_carry.size(), d_block.data());

            const size_t finished = frames * this->d_shape.outputs();
            if (y != nullptr)
                y = simd::copy(d_block.data(), finished, y);
            simd::copy(d_block.data() + finished, d_carry.size(), d_carry.data());
            d_next += frames;
        }
    }

    aligned_vector<out> d_block;
    aligned_vector<out> d_carry;
    int64_t d_next = unknown; // the frame that the carry begins with
};

} // namespace gr::fastconv::fir
