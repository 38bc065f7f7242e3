// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "integer/multiply_add.h"
#include "integer/tables.h"
#include "simd/look_up.h"
#include "simd/phases.h"

namespace gr::fastconv::integer {

//! The settings of distributed arithmetic.
struct bit_layout {
    size_t input_bits;
    size_t table_bits;
    bool odd; //!< a sample v stands for 2 v + 1
};

/*!
 * Distributed arithmetic for a decimator. With x = -2^(B-1) x_(B-1) + ... + 2 x_1 + x_0,
 *
 *     y[n] = sum_b (+-2^b) sum_g table_g[bits b of x[n - g T], ..., x[n - g T - T + 1]]
 *
 * All tables read one stream of addresses, at different delays. With decimation, that is
 * dealt out into phases, so that consecutive outputs still have consecutive addresses.
 * Entry is the type of the sums over a few planes. Spoils a vector beyond the last
 * output.
 */
template <class S, class Entry>
class bit_planes final : public fir::direct_engine<S>
{
    using in = typename S::in;

public:
    bit_planes(const fir::periodic_taps<int32_t>& h,
               bit_layout layout,
               size_t planes_at_once)
        : fir::direct_engine<S>(h.shape, round_up(h.shape.length, layout.table_bits)),
          d_layout(layout),
          d_planes_at_once(std::min(planes_at_once, layout.input_bits)),
          d_table_size(std::max(size_t(1) << layout.table_bits, simd::lanes<Entry>())),
          d_start(layout.odd
                      ? std::accumulate(h.values.begin(), h.values.end(), int64_t())
                      : 0),
          d_reach(this->d_window - layout.table_bits),
          d_tile(std::max<size_t>(std::max(512 * (d_planes_at_once > 2 ? 1 : 2) *
                                               std::min<size_t>(h.shape.inputs, 8),
                                           d_reach / 4) /
                                      h.shape.inputs,
                                  1)),
          d_phase_size(d_tile + d_reach / h.shape.inputs),
          d_spacing(round_up(d_phase_size * h.shape.inputs, cache_line) + cache_line),
          d_addresses(d_planes_at_once * d_spacing),
          d_dealt(h.shape.inputs > 1 ? d_addresses.size() : 0),
          d_phases(h.shape.inputs),
          d_scratch(d_tile + cache_line)
    {
        for (const std::vector<int64_t>& table :
             partial_sums(h.values, layout.table_bits)) {
            const size_t delayed = d_reach - d_offsets.size() * layout.table_bits;
            d_offsets.push_back(delayed % h.shape.inputs * d_phase_size +
                                delayed / h.shape.inputs);
            d_tables.insert(d_tables.end(), table.begin(), table.end());
            d_tables.resize(d_offsets.size() * d_table_size);
        }
        for (size_t p = 0; p < h.shape.inputs && !d_dealt.empty(); p++)
            d_phases[p] = &d_dealt[p * d_phase_size];
    }

    double cost(size_t count) const override
    {
        return 0.3 * double(count * d_offsets.size() * d_layout.input_bits) /
               double(simd::lanes<Entry>());
    }

private:
    void convolve(const in* x, size_t /*row*/, size_t count, typename S::out* y) override
    {
        const simd::table_sum<Entry> tables{
            d_tables.data(), d_table_size, d_offsets.size(), d_offsets.data()
        };
        for (size_t done = 0; done < count;
             done += d_tile, x += d_tile * this->d_shape.inputs) {
            const size_t n = std::min(d_tile, count - done);
            for (size_t lowest = 0; lowest < d_layout.input_bits;
                 lowest += d_planes_at_once) {
                const simd::address_planes addresses = make_addresses(x, n, lowest);
                const simd::weight part{ int(lowest + d_layout.odd),
                                         lowest == 0,
                                         d_start };
                add_part(part,
                         n,
                         d_scratch.data(),
                         y + done,
                         [&](simd::weight w, int64_t* sums) {
                             tables.run(addresses, n, w, sums);
                         });
            }
        }
    }

    simd::address_planes make_addresses(const in* x, size_t noutputs, size_t lowest)
    {
        const size_t step = this->d_shape.inputs, left = d_layout.input_bits - lowest;
        const size_t count = d_reach + (noutputs - 1) * step + 1;
        simd::address_planes planes{ d_addresses.data(),
                                     d_spacing,
                                     std::min(left, d_planes_at_once),
                                     left <= d_planes_at_once };
        simd::address_maker<in>::run(x, count, d_layout.table_bits, lowest, planes);
        if (step > 1) {
            for (size_t plane = 0; plane < planes.count; plane++)
                simd::split_phases(planes.first + plane * d_spacing,
                                   step,
                                   ceil_div(count, step),
                                   d_phases.data(),
                                   plane * d_spacing);
            planes.first = d_dealt.data();
        }
        return planes;
    }

    const bit_layout d_layout;
    const size_t d_planes_at_once;
    const size_t d_table_size;
    const int64_t d_start; // what the +1 of each odd sample adds up to
    const size_t d_reach;  // of the oldest table, in addresses
    const size_t d_tile;   // outputs at a time
    const size_t d_phase_size;
    const size_t d_spacing;
    aligned_vector<Entry> d_tables;
    std::vector<size_t> d_offsets;
    aligned_vector<int32_t> d_addresses;
    aligned_vector<int32_t> d_dealt;
    std::vector<int32_t*> d_phases;
    aligned_vector<int64_t> d_scratch;
};

template <class S>
fir::engine_ptr<S> make_bit_planes(const fir::periodic_taps<int32_t>& h,
                                   bit_layout layout)
{
    uint64_t total = 1;
    for (const int32_t tap : h.values)
        total += std::abs(int64_t(tap));
    const size_t plane_bits = ceil_log2(total);
    if (plane_bits < 31)
        return std::make_unique<bit_planes<S, int32_t>>(
            h, layout, std::min(31 - plane_bits, simd::most_planes));
    return std::make_unique<bit_planes<S, int64_t>>(
        h, layout, std::min(63 - plane_bits, simd::most_planes));
}

} // namespace gr::fastconv::integer
