// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// Rectangular transforms, with a separate block in each lane. A value is an aligned
// vector of unsigned numbers that wrap, or a single number if they have 128 bits.

#include <cstddef>
#include <vector>

namespace gr::fastconv::simd {

//! A matrix of small integers, as shifts and adds.
struct shift_matrix {
    struct term {
        size_t column;
        int shift;
    };
    struct row {
        std::vector<term> added, subtracted;
    };

    size_t columns = 0;
    std::vector<row> rows;
};

template <class T>
struct nested {
    //! y[i][row] = sum of matrix[row][column] x[column][i], for each i below \p rest.
    static void apply(const shift_matrix& matrix, const T* x, size_t rest, T* y);

    //! Multiplies value m by factors[m].
    static void multiply(T* values, const T* factors, size_t count);
};

} // namespace gr::fastconv::simd
