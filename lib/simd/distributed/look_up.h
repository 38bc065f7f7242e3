// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "simd/distributed/addresses.h"
#include "simd/integer/integer_direct.h"

namespace gr::fastconv::simd {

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
    void run(address_planes<int32_t> addresses, size_t count, weight w, int64_t* y) const;
};

} // namespace gr::fastconv::simd
