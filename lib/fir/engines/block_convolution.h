// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/engines/arithmetic.h"
#include "fir/engines/buffers.h"
#include "simd/samples/copy.h"
#include "simd/samples/phases.h"

namespace gr::fastconv::fir {

//! The lags that a block_convolution covers: `count` runs of `size`.
struct partitions {
    size_t size;
    size_t count;
};

/*!
 * The cyclic convolution of blocks of frames with partitions of a periodic filter:
 *
 *     Y[q] = sum over partitions k and input phases p of H[q][k][p] X[k blocks ago][p]
 *
 * Each input phase is transformed once and each output phase once, at the frame rate, so
 * no dropped output is computed and no inserted zero is multiplied.
 *
 * Many partitions do not fit the cache, so their sum would wait for memory. Then one pass
 * over them sums ahead: it adds up, for each of the next few blocks, the terms whose
 * inputs have come. Each of those blocks adds only the terms that have come since.
 */
template <class S>
class block_convolution
{
    using in = typename S::in;
    using out = typename S::out;

public:
    //! What changes from block to block. Each thread needs its own.
    struct workspace {
        spectra blocks; // a ring of the latest input blocks, then one for the sum
        std::vector<const std::byte*> newest_first; // the ring, twice over
        phase_buffers<in> inputs;
        phase_buffers<out> outputs;

        spectra ahead; // a sum for each output phase and block ahead
        std::vector<std::vector<std::byte*>> sums_ahead = {}; // those, by output phase
        int64_t ahead_from = INT64_MIN;                       // the first of those blocks
    };

    block_convolution(const arithmetic<S>& math,
                      const periodic_taps<typename S::tap>& h,
                      size_t length,
                      partitions part)
        : d_convolver(math.make_convolver(length)),
          d_length(length),
          d_inputs(h.shape.inputs),
          d_outputs(h.shape.outputs()),
          d_partitions(part.count),
          d_ahead(blocks_ahead(math, h.shape, length, part.count)),
          d_taps(d_outputs * terms(), d_convolver->taps_bytes())
    {
        std::vector<typename S::tap> block(length);
        for (size_t i = 0; i < d_outputs * terms(); i++) {
            const size_t first_lag = i % terms() / d_inputs * part.size;
            h.copy_lifted(i / terms(), i % d_inputs, first_lag, part.size, block.data());
            d_convolver->prepare(block.data(), d_taps[i]);
            d_tap_list.push_back(d_taps[i]);
        }
    }

    //! Estimated nanoseconds for a block.
    static double cost(const arithmetic<S>& math,
                       const frame_shape& shape,
                       size_t length,
                       size_t npartitions)
    {
        return repeat_cost(math, shape, length, npartitions) +
               ahead_cost(math,
                          shape,
                          length,
                          npartitions,
                          blocks_ahead(math, shape, length, npartitions));
    }

    //! And for doing one again, with more of its inputs.
    static double repeat_cost(const arithmetic<S>& math,
                              const frame_shape& shape,
                              size_t length,
                              size_t npartitions)
    {
        const double transforms =
            double(shape.inputs + shape.outputs()) * math.transform_cost(length);
        if (shape.inputs * shape.outputs() * npartitions == 1)
            return transforms;
        return transforms +
               sum_cost(math,
                        shape,
                        length,
                        npartitions,
                        blocks_ahead(math, shape, length, npartitions)) +
               double(length) *
                   (dealing_cost<in>(shape.inputs) + dealing_cost<out>(shape.outputs()));
    }

    //! What a block adds that is not whole: its inputs are padded, and its outputs
    //! copied.
    static double padding_cost(const frame_shape& shape, size_t length)
    {
        return simd::costs().copied_byte * double(length) *
               (sizeof(in) + double(shape.outputs() * sizeof(out)) / 2);
    }

    workspace make_workspace() const
    {
        workspace work{ spectra(sum_slot() + 1, d_convolver->spectrum_bytes()),
                        {},
                        { d_inputs, d_length },
                        { d_outputs > 1 ? d_outputs : 0, d_length },
                        spectra(d_ahead > 1 ? d_outputs * d_ahead : 0,
                                d_convolver->spectrum_bytes()) };
        for (size_t age = 0; age < 2 * d_partitions; age++)
            for (size_t p = 0; p < d_inputs; p++)
                work.newest_first.push_back(
                    work.blocks[age % d_partitions * d_inputs + p]);
        if (d_ahead > 1) {
            work.sums_ahead.resize(d_outputs);
            for (size_t i = 0; i < d_outputs * d_ahead; i++)
                work.sums_ahead[i / d_ahead].push_back(work.ahead[i]);
        }
        return work;
    }

    size_t length() const { return d_length; }

    //! Transforms block number \p block: \p count samples, and zeros after them.
    void transform(workspace& work, int64_t block, const in* x, size_t count) const
    {
        const size_t slot = slot_of(block) * d_inputs;
        if (d_inputs == 1)
            return d_convolver->forward(padded(work, x, count), work.blocks[slot]);

        const size_t frames = count / d_inputs;
        simd::split_phases(x, d_inputs, frames, work.inputs.all());
        for (size_t p = 0; p < d_inputs; p++) {
            in* const phase = work.inputs[p];
            std::fill(phase + frames, phase + d_length, in());
            if (frames * d_inputs + p < count)
                phase[frames] = x[frames * d_inputs + p];
            d_convolver->forward(phase, work.blocks[slot + p]);
        }
    }

    //! Writes the output frames of \p block from \p skip on. The first \p left_out
    //! partitions do not count, so that many of the newest inputs may be missing.
    void combine(
        workspace& work, int64_t block, size_t skip, out* y, size_t left_out = 0) const
    {
        if (d_ahead > 1 && block >= work.ahead_from + int64_t(d_ahead))
            sum_ahead(work, block);
        const size_t place = d_ahead > 1 ? size_t(block - work.ahead_from) : 0;
        const size_t first = left_out * d_inputs,
                     end = d_ahead > 1 ? (place + 1) * d_inputs : terms();
        const std::byte* const* blocks = &work.newest_first[slot_of(block) * d_inputs];
        for (size_t q = 0; q < d_outputs; q++) {
            std::byte* const sum = work.blocks[sum_slot()];
            const std::byte* const addend =
                d_ahead > 1 ? work.sums_ahead[q][place] : nullptr;
            if (first < end)
                d_convolver->multiply_sum(blocks + first,
                                          &d_tap_list[q * terms() + first],
                                          end - first,
                                          addend,
                                          sum);
            else
                std::copy_n(addend, d_convolver->spectrum_bytes(), sum);
            d_convolver->inverse(sum, skip, d_outputs == 1 ? y : work.outputs[q]);
        }
        if (d_outputs > 1)
            simd::merge_phases<out>(work.outputs.all(), d_outputs, d_length - skip, y);
    }

    //! transform() and combine() for a filter of one partition.
    void convolve(workspace& work, const in* x, size_t count, size_t skip, out* y) const
    {
        if (d_tap_list.size() == 1)
            return d_convolver->convolve(
                padded(work, x, count), d_taps[0], work.blocks[0], skip, y);
        transform(work, 0, x, count);
        combine(work, 0, skip, y);
    }

private:
    static size_t blocks_ahead(const arithmetic<S>& math,
                               const frame_shape& shape,
                               size_t length,
                               size_t npartitions)
    {
        const size_t blocks = math.blocks_ahead(shape.inputs * npartitions);
        return blocks < npartitions &&
                       simd::is_worthwhile(
                           ahead_cost(math, shape, length, npartitions, blocks) +
                               sum_cost(math, shape, length, npartitions, blocks),
                           sum_cost(math, shape, length, npartitions, 1))
                   ? blocks
                   : 1;
    }

    //! A block's share of summing \p blocks ahead.
    static double ahead_cost(const arithmetic<S>& math,
                             const frame_shape& shape,
                             size_t length,
                             size_t npartitions,
                             size_t blocks)
    {
        const size_t each = shape.inputs * shape.outputs();
        return blocks > 1 ? double(each * (2 * npartitions - 1 - blocks)) / 2 *
                                math.product_ahead_cost(length, each * npartitions)
                          : 0;
    }

    //! Of the rest of a block's sums, on average. What was summed ahead counts as a term.
    static double sum_cost(const arithmetic<S>& math,
                           const frame_shape& shape,
                           size_t length,
                           size_t npartitions,
                           size_t blocks)
    {
        const size_t each = shape.inputs * shape.outputs();
        if (blocks == 1)
            return double(each * npartitions) *
                   math.product_cost(length, each * npartitions);
        return (double(each * (blocks + 1)) / 2 + double(shape.outputs())) *
               math.product_cost(length, each * blocks);
    }

    //! For \p block and those after it, from the inputs before it.
    void sum_ahead(workspace& work, int64_t block) const
    {
        const std::byte* const* older =
            &work.newest_first[(slot_of(block) + 1) * d_inputs];
        for (size_t q = 0; q < d_outputs; q++)
            d_convolver->multiply_ahead(older,
                                        &d_tap_list[q * terms() + d_inputs],
                                        terms() - d_inputs,
                                        d_inputs,
                                        work.sums_ahead[q]);
        work.ahead_from = block;
    }

    size_t terms() const { return d_partitions * d_inputs; }

    //! A single product can overwrite its factor.
    size_t sum_slot() const { return d_outputs * terms() == 1 ? 0 : terms(); }

    //! Older blocks lie in later slots, as do their partitions of the taps.
    size_t slot_of(int64_t block) const { return floor_mod(-block, d_partitions); }

    const in* padded(workspace& work, const in* x, size_t count) const
    {
        if (count == d_length)
            return x;
        std::fill(simd::copy(x, count, work.inputs[0]), work.inputs[0] + d_length, in());
        return work.inputs[0];
    }

    std::unique_ptr<cyclic_convolver<S>> d_convolver;
    size_t d_length;
    size_t d_inputs;
    size_t d_outputs;
    size_t d_partitions;
    size_t d_ahead; // 1 if each block makes its whole sum
    spectra d_taps;
    std::vector<const std::byte*> d_tap_list;
};

} // namespace gr::fastconv::fir
