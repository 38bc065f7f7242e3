// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "simd/integer_direct.h"

namespace gr::fastconv::simd {

//! The most bit planes that are worked on together.
inline constexpr size_t most_planes = 8;

//! Streams of table addresses, one for each of some consecutive bit planes.
struct address_planes {
    int32_t* first;
    size_t spacing;
    size_t count;
    bool has_sign; //!< the highest of them has a negative weight
};

//! Bit t of address n in plane b is bit `lowest + b` of x[n + table_bits - 1 - t].
template <class In>
struct address_maker {
    static void
    run(const In* x, size_t count, size_t table_bits, size_t lowest, address_planes to);
};

//! Entry is int32_t or int64_t, and the caller sees to it that the sums fit.
template <class Entry>
struct table_sum {
    const Entry* tables; //!< aligned, and `table_size` entries apart
    size_t table_size;   //!< a power of two, at least one vector
    size_t ntables;
    const size_t* offsets; //!< of each table's addresses for the first output

    /*!
     * y[n] takes the sum, over planes b and tables g, of 2^b
     * tables[g][addresses[b][offsets[g] + n]]. Reads and writes whole vectors, however
     * small \p count is.
     */
    void run(address_planes addresses, size_t count, weight w, int64_t* y) const;
};

} // namespace gr::fastconv::simd
