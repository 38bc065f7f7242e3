// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/engines/arithmetic.h"
#include "simd/costs.h"
#include "simd/samples/copy.h"
#include "simd/samples/phases.h"

namespace gr::fastconv::fir {

//! Equal spectra in one allocation.
class spectra
{
public:
    //! The gap keeps spectra whose size is a power of two out of each other's cache sets.
    spectra(size_t count, size_t bytes)
        : d_stride(bytes + 5 * cache_line), d_bytes(count * d_stride)
    {
    }

    std::byte* operator[](size_t i) { return &d_bytes[i * d_stride]; }
    const std::byte* operator[](size_t i) const { return &d_bytes[i * d_stride]; }

    void zero() { std::fill(d_bytes.begin(), d_bytes.end(), std::byte()); }

private:
    size_t d_stride = 0;
    aligned_vector<std::byte> d_bytes;
};

//! One sample sequence for each phase of a frame.
template <class T>
class phase_buffers
{
public:
    phase_buffers(size_t nphases, size_t frames)
    {
        // An odd number of lines keeps the phases out of each other's cache sets.
        const size_t line = cache_line / sizeof(T),
                     stride = round_up(frames, 2 * line) + line;
        d_bytes.resize(nphases * stride * sizeof(T));
        for (size_t p = 0; p < nphases; p++)
            d_phases.push_back(reinterpret_cast<T*>(d_bytes.data()) + p * stride);
    }

    T* operator[](size_t p) { return d_phases[p]; }
    T* const* all() { return d_phases.data(); }

private:
    aligned_vector<std::byte> d_bytes; // which are cleared faster than complex numbers
    std::vector<T*> d_phases;
};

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
        const size_t phases = shape.inputs + shape.outputs();
        const size_t terms = shape.inputs * shape.outputs() * npartitions;
        const double transforms = phases * math.transform_cost(length);
        if (terms == 1)
            return transforms;
        return transforms + terms * math.product_cost(length, terms) +
               double(length) * (move_cost(shape.inputs) + move_cost(shape.outputs()));
    }

    workspace make_workspace() const
    {
        workspace work{ spectra(sum_slot() + 1, d_convolver->spectrum_bytes()),
                        {},
                        { d_inputs, d_length },
                        { d_outputs > 1 ? d_outputs : 0, d_length } };
        for (size_t age = 0; age < 2 * d_partitions; age++)
            for (size_t p = 0; p < d_inputs; p++)
                work.newest_first.push_back(
                    work.blocks[age % d_partitions * d_inputs + p]);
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
        const size_t first = left_out * d_inputs;
        const std::byte* const* blocks = &work.newest_first[slot_of(block) * d_inputs];
        std::byte* const sum = work.blocks[sum_slot()];
        for (size_t q = 0; q < d_outputs; q++) {
            d_convolver->multiply_sum(
                blocks + first, &d_tap_list[q * terms() + first], terms() - first, sum);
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
    //! Of splitting or merging a frame. A few phases that are no power of two go in
    //! narrow tiles.
    static double move_cost(size_t phases)
    {
        if (phases < 8 && phases != ceil_pow2(phases))
            return simd::costs().dealt_odd_frame;
        return phases == 1 ? 0 : simd::costs().dealt_byte * double(phases * sizeof(in));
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
    spectra d_taps;
    std::vector<const std::byte*> d_tap_list;
};

} // namespace gr::fastconv::fir
