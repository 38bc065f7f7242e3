// SPDX-License-Identifier: GPL-3.0-or-later
// The tables of distributed arithmetic, as the inner loops read them. Each is given with
// the offset of its address for the first output.
#pragma once

#include "core/aligned_vector.h"
#include "core/numbers.h"
#include "simd/distributed/look_up.h"
#include "simd/distributed/sliced_look_up.h"
#include "simd/target.h"

#include <algorithm>

namespace gr::fastconv::integer {

//! Entry is also the type of the sums over a few planes.
template <class Entry>
class whole_tables
{
public:
    using address = int32_t;

    whole_tables(const std::vector<std::vector<int64_t>>& tables,
                 std::vector<size_t> offsets)
        : d_size(std::max(tables.front().size(), simd::lanes<Entry>())),
          d_entries(tables.size() * d_size),
          d_offsets(std::move(offsets))
    {
        for (size_t g = 0; g < tables.size(); g++)
            std::copy(tables[g].begin(), tables[g].end(), &d_entries[g * d_size]);
    }

    simd::table_sum<Entry> sum() const
    {
        return { d_entries.data(), d_size, d_offsets.size(), d_offsets.data() };
    }

private:
    size_t d_size;
    aligned_vector<Entry> d_entries;
    std::vector<size_t> d_offsets;
};

//! Each table less its least entry, which leaves none negative, in slices.
class sliced_tables
{
    using loop = simd::sliced_sum;

public:
    using address = uint8_t;

    sliced_tables(std::vector<std::vector<int64_t>> tables, std::vector<size_t> offsets)
        : d_offsets(std::move(offsets))
    {
        const size_t count = round_up(tables.size(), loop::group);
        tables.resize(count, std::vector<int64_t>(loop::table_size));
        d_offsets.resize(count);

        int64_t largest = 0;
        for (std::vector<int64_t>& table : tables) {
            const int64_t least = *std::min_element(table.begin(), table.end());
            d_floor += int32_t(least);
            for (int64_t& entry : table)
                largest = std::max(largest, entry -= least);
        }
        for (int shift = 0; largest >> shift > 0;
             shift += loop::slices * loop::slice_bits)
            for (size_t first = 0; first < count; first += loop::most_tables)
                add_part(&tables[first],
                         std::min(count - first, loop::most_tables),
                         &d_offsets[first],
                         shift);
    }

    sliced_tables(const sliced_tables&) = delete;

    loop sum() const { return { d_parts.data(), d_parts.size(), d_floor }; }

private:
    void add_part(const std::vector<int64_t>* tables,
                  size_t count,
                  const size_t* offsets,
                  int shift)
    {
        const size_t width = simd::vector_bytes();
        uint8_t* next = d_slices.emplace_back(count * loop::slices * width).data();
        d_parts.push_back({ next, count, offsets, shift });
        for (size_t i = 0; i < count * loop::slices; i++) {
            const size_t lowest = shift + i % loop::slices * loop::slice_bits;
            for (size_t a = 0; a < width; a++)
                *next++ =
                    uint8_t((tables[i / loop::slices][a % loop::table_size] >> lowest) %
                            (1 << loop::slice_bits));
        }
    }

    std::vector<size_t> d_offsets;
    std::vector<aligned_vector<uint8_t>> d_slices;
    std::vector<loop::part> d_parts; // point into the two above
    int32_t d_floor = 0;
};

} // namespace gr::fastconv::integer
