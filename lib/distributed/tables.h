// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace gr::fastconv::integer {

//! Entry a of table g is the sum of taps[g * table_bits + t] over the bits t set in a.
template <class Tap>
std::vector<std::vector<int64_t>> partial_sums(const std::vector<Tap>& taps,
                                               size_t table_bits)
{
    std::vector<std::vector<int64_t>> tables;
    for (size_t first = 0; first < taps.size(); first += table_bits) {
        std::vector<int64_t>& table = tables.emplace_back(size_t(1) << table_bits);
        for (size_t t = 0; t < table_bits; t++)
            for (size_t lower = 0; lower < size_t(1) << t; lower++)
                table[size_t(1) << t | lower] =
                    table[lower] + (first + t < taps.size() ? taps[first + t] : 0);
    }
    return tables;
}

} // namespace gr::fastconv::integer
