// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <cstdint>

namespace gr::fastconv::simd {

//! The most bit planes that are worked on together.
inline constexpr size_t most_planes = 8;

//! The widest address.
inline constexpr size_t most_table_bits = 24;

//! The only width of address that is kept in bytes.
inline constexpr size_t byte_address_bits = 4;

//! Streams of table addresses, one for each of some consecutive bit planes.
template <class Address>
struct address_planes {
    Address* first;
    size_t spacing;
    size_t count;
    bool has_sign; //!< the highest of them has a negative weight

    Address* operator[](size_t plane) const { return first + plane * spacing; }
    bool is_negative(size_t plane) const { return has_sign && plane + 1 == count; }
};

//! Bit t of address n in plane b is bit `lowest + b` of x[n + table_bits - 1 - t].
template <class In>
struct address_maker {
    static void run(const In* x,
                    size_t count,
                    size_t table_bits,
                    int lowest,
                    address_planes<int32_t> to);
    static void run(const In* x,
                    size_t count,
                    size_t table_bits,
                    int lowest,
                    address_planes<uint8_t> to);
};

} // namespace gr::fastconv::simd
