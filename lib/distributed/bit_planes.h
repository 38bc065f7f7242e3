// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "distributed/table_layouts.h"
#include "distributed/tables.h"
#include "integer/multiply_add.h"
#include "simd/samples/phases.h"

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
 * Spoils a vector of addresses' worth beyond the last output.
 */
template <class S, class Tables>
class bit_planes final : public fir::direct_engine<S>
{
    using in = typename S::in;
    using address = typename Tables::address;

public:
    bit_planes(const fir::periodic_taps<int32_t>& h,
               bit_layout layout,
               size_t planes_at_once)
        : fir::direct_engine<S>(h.shape, round_up(h.shape.length, layout.table_bits)),
          d_layout(layout),
          d_planes_at_once(std::min(planes_at_once, layout.input_bits)),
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
          d_tables(partial_sums(h.values, layout.table_bits), table_offsets()),
          d_addresses(d_planes_at_once * d_spacing),
          d_dealt(h.shape.inputs > 1 ? d_addresses.size() : 0),
          d_phases(h.shape.inputs),
          d_scratch(d_tile + cache_line)
    {
        for (size_t p = 0; p < h.shape.inputs && !d_dealt.empty(); p++)
            d_phases[p] = &d_dealt[p * d_phase_size];
    }

private:
    std::vector<size_t> table_offsets() const
    {
        const size_t step = this->d_shape.inputs;
        std::vector<size_t> offsets;
        for (size_t lag = 0; lag <= d_reach; lag += d_layout.table_bits)
            offsets.push_back((d_reach - lag) % step * d_phase_size +
                              (d_reach - lag) / step);
        return offsets;
    }

    void convolve(const in* x, size_t /*row*/, size_t count, typename S::out* y) override
    {
        const auto tables = d_tables.sum();
        for (size_t done = 0; done < count;
             done += d_tile, x += d_tile * this->d_shape.inputs) {
            const size_t n = std::min(d_tile, count - done);
            for (size_t lowest = 0; lowest < d_layout.input_bits;
                 lowest += d_planes_at_once) {
                const auto addresses = make_addresses(x, n, lowest);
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

    simd::address_planes<address>
    make_addresses(const in* x, size_t noutputs, size_t lowest)
    {
        const size_t step = this->d_shape.inputs, left = d_layout.input_bits - lowest;
        const size_t count = d_reach + (noutputs - 1) * step + 1;
        simd::address_planes<address> planes{ d_addresses.data(),
                                              d_spacing,
                                              std::min(left, d_planes_at_once),
                                              left <= d_planes_at_once };
        simd::address_maker<in>::run(x, count, d_layout.table_bits, int(lowest), planes);
        if (step > 1) {
            for (size_t plane = 0; plane < planes.count; plane++)
                simd::split_phases(planes[plane],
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
    const int64_t d_start; // what the +1 of each odd sample adds up to
    const size_t d_reach;  // of the oldest table, in addresses
    const size_t d_tile;   // outputs at a time
    const size_t d_phase_size;
    const size_t d_spacing;
    const Tables d_tables;
    aligned_vector<address> d_addresses;
    aligned_vector<address> d_dealt;
    std::vector<address*> d_phases;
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
    const size_t planes =
        std::min((plane_bits < 31 ? 31 : 63) - plane_bits, simd::most_planes);
    if (plane_bits >= 31)
        return std::make_unique<bit_planes<S, whole_tables<int64_t>>>(h, layout, planes);
    if (layout.table_bits == simd::byte_address_bits &&
        simd::lanes<int32_t>() < simd::sliced_sum::table_size)
        return std::make_unique<bit_planes<S, sliced_tables>>(h, layout, planes);
    return std::make_unique<bit_planes<S, whole_tables<int32_t>>>(h, layout, planes);
}

} // namespace gr::fastconv::integer
