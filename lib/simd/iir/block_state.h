// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>

namespace gr::fastconv::simd {

/*!
 * A block of a recursion as one matrix product:
 *
 *     [ y  ]   [ H0  H1 ] [ x ]
 *     [ z' ] = [ K2  K1 ] [ z ]
 *
 * Each column is padded to whole vectors, and aligned.
 */
struct block_matrix {
    const double* columns;
    size_t column_size;
    size_t inputs;
    size_t outputs;
    size_t states;
};

//! The most states that run_causal_blocks() takes, on vectors of \p lanes doubles.
constexpr size_t most_causal_states(size_t lanes) { return lanes == 8 ? 8 : 4; }

//! Its block length: the cheapest one at which outputs and states fill whole vectors.
constexpr size_t causal_block_length(size_t lanes, size_t states)
{
    return (lanes == 8 ? (states <= 4 ? 16 : 24) : lanes == 4 ? 12 : 8) - states;
}

//! One channel or two, in planes that lie `plane` doubles apart.
struct planes {
    double* first;
    size_t channels;
    size_t plane;

    double* operator[](size_t channel) const { return first + channel * plane; }
    planes operator+(ptrdiff_t offset) const
    {
        return { first + offset, channels, plane };
    }
};

/*!
 * Runs blocks that have an output for each input and an even number of states, with the
 * state in registers, and skips the zeros above the diagonal of H0. Spoils up to a column
 * beyond the last output.
 */
void run_causal_blocks(
    const block_matrix& m, planes state, planes x, size_t blocks, planes y);

//! Runs blocks of any shape on one channel. \p work has room for two aligned columns.
void run_blocks(const block_matrix& m,
                double* state,
                const double* x,
                size_t blocks,
                double* y,
                double* work);

//! Converts \p count floats for each channel, which take turns in \p x. True if all are
//! finite.
bool widen(const float* x, size_t count, planes y);

//! Undoes widen().
void narrow(planes x, size_t count, float* y);

} // namespace gr::fastconv::simd
