// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/aligned_vector.h"
#include "iir/recursion.h"
#include "simd/iir/block_state.h"

#include <cstdint>

namespace gr::fastconv::iir {

/*!
 * Runs a recursion in blocks, and what is left over step by step.
 *
 * A period of the coefficients, or of the decimation, is a cycle. A block covers whole
 * cycles, which makes it time-invariant. A long cycle is cut into blocks instead, each
 * with its own matrix. A matrix has rows only for the outputs that are kept.
 */
class stage
{
public:
    //! No block has more samples than this.
    static constexpr size_t longest_block = 128;

    stage(std::shared_ptr<const recursion> steps, size_t channels, size_t decimation);

    /*!
     * Runs \p count samples and returns the number of outputs. Unless \p drain, the
     * samples after the last whole block wait for the next call, which puts them back
     * before \p x.
     */
    size_t run(simd::planes x, size_t count, bool drain, simd::planes y);

    const recursion& steps() const { return *d_steps; }
    simd::planes state() { return { d_state.data(), d_channels, d_steps->states }; }
    void clear_state() { std::fill(d_state.begin(), d_state.end(), 0.0); }
    bool state_is_finite() const;

    //! The number of the next sample.
    void set_position(uint64_t position) { d_phase = position % d_cycle; }

private:
    struct block {
        size_t length; // in samples
        size_t outputs;
        aligned_vector<double> columns;
    };

    void lay_out_blocks();
    block simulate(size_t phase, size_t length);
    bool blocks_agree_with_steps();
    const block& block_at(size_t phase) const;
    size_t repeats_at(size_t phase) const;
    void run_blocks(const block& each, simd::planes x, size_t count, simd::planes y);
    size_t run_steps(
        size_t phase, double* state, const double* x, size_t count, double* y) const;

    std::shared_ptr<const recursion> d_steps;
    size_t d_channels;
    size_t d_decimation;
    size_t d_cycle;
    size_t d_spacing = 0; // of the phases at which a block can begin
    bool d_causal = false;
    std::vector<block> d_blocks;

    size_t d_phase = 0;
    std::vector<double> d_state;
    std::vector<double> d_waiting;
    size_t d_nwaiting = 0;
    aligned_vector<double> d_work;
};

} // namespace gr::fastconv::iir
