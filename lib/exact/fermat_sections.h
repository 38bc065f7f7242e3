// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "exact/fermat.h"
#include "fir/engines/engine.h"

namespace gr::fastconv::integer {

/*!
 * A decimator by overlap-save modulo 2^b + 1, with consecutive blocks in the lanes.
 *
 * The transforms are short, so a long filter is cut into partitions of half a block, and
 * partition t meets the spectra t lanes back. They are made anew for each call. A call
 * that would leave most lanes empty goes to the direct form.
 */
template <class S>
class fermat_sections final : public fir::engine<S>
{
    using in = typename S::in;

public:
    fermat_sections(const fir::periodic_taps<int32_t>& h,
                    int bits,
                    fir::engine_ptr<S> direct)
        : d_direct(std::move(direct)),
          d_step(h.shape.inputs),
          d_phases(std::min(d_step, h.shape.length)),
          d_lags(ceil_div(h.shape.length, d_step)),
          d_blocks({ std::clamp<size_t>(
                         ceil_pow2(4 * d_lags), 16, longest_fermat_transform(bits)),
                     bits }),
          d_parts(ceil_div(d_lags, length() / 2)),
          d_hop(d_parts > 1 ? length() / 2 : length() - d_lags + 1),
          d_sums(d_parts > 1 ? 4 : 1, d_blocks),
          d_stride(round_up(d_parts - 1, lanes()) + d_sums.size() * lanes()),
          d_spectra(d_blocks.rows() * d_stride),
          d_factors(d_phases * d_blocks.rows() * d_parts)
    {
        for (size_t phase = 0; phase < d_phases; phase++)
            prepare(h, phase);
    }

    void
    run(fir::history<in>& x, int64_t first, size_t count, typename S::out* y) override
    {
        const size_t most = d_sums.size() * lanes() * d_hop;
        for (size_t done = 0; done < count; done += most) {
            const size_t n = std::min(most, count - done);
            if (n < lanes() * d_hop / 8)
                d_direct->run(x, first + int64_t(done), n, y + done);
            else
                run_blocks(x, first + int64_t(done), n, y + done);
        }
    }

    fir::lookback need() const override
    {
        return d_direct->need() |
               fir::lookback{ (d_parts * d_hop + length()) * d_step, length() * d_step };
    }

    fir::strategy describe() const override
    {
        return { fir_method::overlap_save,
                 d_sums.size() * lanes() * d_hop * d_step,
                 length() };
    }

private:
    size_t length() const { return d_blocks.plan.length; }
    size_t lanes() const { return d_blocks.lanes; }
    int32_t* factors(size_t phase)
    {
        return &d_factors[phase * d_blocks.rows() * d_parts];
    }

    void prepare(const fir::periodic_taps<int32_t>& h, size_t phase)
    {
        const size_t lags = ceil_div(h.shape.length - phase, d_step), size = length() / 2;
        for (size_t part = 0; part < d_parts; part += lanes()) {
            const size_t parts = std::min(lanes(), d_parts - part);
            d_blocks.clear();
            for (size_t lane = 0; lane < parts; lane++)
                if (const size_t lag = (part + lane) * size; lag < lags)
                    d_blocks.put(lane,
                                 h.row(0) + lag * d_step + phase,
                                 std::min(size, lags - lag),
                                 d_step);
            d_blocks.forward(d_spectra.data(), lanes());
            for (size_t row = 0; row < d_blocks.rows(); row++)
                std::copy_n(&d_spectra[row * lanes()],
                            parts,
                            factors(phase) + row * d_parts + part);
        }
    }

    //! Of one phase, for the outputs from \p first up to \p end, and for earlier
    //! partitions.
    void transform(fir::history<in>& x, size_t phase, int64_t first, int64_t end)
    {
        const auto hop = int64_t(d_hop), step = int64_t(d_step);
        int64_t output = first - int64_t(d_parts - 1) * hop;
        for (size_t column = 0; output < end; column += lanes()) {
            for (size_t lane = 0; lane < lanes() && output < end; lane++, output += hop) {
                // Points that have not come yet affect only results that are not wanted.
                const int64_t oldest = output - int64_t(length() - d_hop);
                const int64_t newest = std::min(output + hop, end) - 1;
                const int64_t begin = (oldest + 1) * step - 1 - int64_t(phase);
                d_blocks.put(lane,
                             x.window(begin, begin + (newest - oldest) * step + 1),
                             newest - oldest + 1,
                             d_step);
            }
            d_blocks.forward(&d_spectra[column], d_stride);
        }
    }

    void run_blocks(fir::history<in>& x, int64_t first, size_t count, typename S::out* y)
    {
        const size_t blocks = ceil_div(count, d_hop), groups = ceil_div(blocks, lanes());
        for (size_t group = 0; group < groups; group++)
            d_sums[group].clear();
        for (size_t phase = 0; phase < d_phases; phase++) {
            transform(x, phase, first, first + int64_t(count));
            for (size_t group = 0; group < groups; group++)
                d_sums[group].multiply_add(&d_spectra[d_parts - 1 + group * lanes()],
                                           d_stride,
                                           factors(phase),
                                           d_parts,
                                           d_parts);
        }
        for (size_t group = 0; group < groups; group++)
            d_sums[group].inverse();
        for (size_t block = 0, at = 0; block < blocks; block++, at += d_hop)
            d_sums[block / lanes()].take(
                block % lanes(), y + at, std::min(d_hop, count - at), length() - d_hop);
    }

    const fir::engine_ptr<S> d_direct;
    const size_t d_step;
    const size_t d_phases; // that meet a tap
    const size_t d_lags;
    fermat_blocks d_blocks;
    const size_t d_parts;
    const size_t d_hop;
    std::vector<fermat_blocks> d_sums;
    const size_t d_stride;
    aligned_vector<int32_t> d_spectra; // a column for each block
    std::vector<int32_t> d_factors;    // for each phase, a column for each partition
};

} // namespace gr::fastconv::integer
