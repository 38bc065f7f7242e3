// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "simd/distributed/addresses.h"
#include "simd/integer/integer_direct.h"

namespace gr::fastconv::simd {

/*!
 * As table_sum<int32_t>, with the entries cut into slices of six bits. A byte shuffle
 * looks up a whole vector of those, and four of them add up within a byte.
 *
 *     sum_g table_g[a_g] = floor + sum_s 2^(6 s) sum_g slice_s(table_g)[a_g]
 */
struct sliced_sum {
    static constexpr size_t table_size = 1 << byte_address_bits;
    static constexpr int slice_bits = 6;
    static constexpr size_t group = 1 << (8 - slice_bits);
    static constexpr size_t slices = 3;                //!< enough for taps of 16 bits
    static constexpr size_t most_tables = 256 * group; //!< whose sum fits 16 bits

    //! Consecutive slices of some tables.
    struct part {
        //! Table after table. A slice is repeated to fill an aligned vector, since a load
        //! that repeats it would compete with the shuffles.
        const uint8_t* tables;
        size_t ntables; //!< a multiple of `group`
        const size_t* offsets;
        int shift; //!< of the lowest slice
    };

    const part* parts;
    size_t nparts;
    int32_t floor;

    void run(address_planes<uint8_t> addresses, size_t count, weight w, int64_t* y) const;
};

} // namespace gr::fastconv::simd
