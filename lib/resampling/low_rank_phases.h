// SPDX-License-Identifier: GPL-3.0-or-later
// The shortcuts of a resampler by a real ratio, for taps of low rank.
#pragma once

#include "fir/low_rank/projected_slices.h"
#include "resampling/joined_taps.h"
#include "resampling/phase_bank.h"
#include "simd/samples/accumulate.h"

namespace gr::fastconv::resampling {

//! Estimated nanoseconds for an output without a shortcut.
template <class Sample, class Tap>
double plain_cost(const joined_taps<Tap>& h)
{
    return phase_rows<Sample, Tap>::cost(h.phases, h.length());
}

/*!
 * For high rates. The phases are sums of a few filters, which run at the input rate:
 *
 *     z[n][r] = sum_k shapes[r][k] x[n - k],  y(n + f) = sum_r weights[r](f) z[n][r]
 */
template <class Sample, class Tap>
class low_rank_up final : public shortcut<Sample>
{
public:
    //! Null, unless it is cheaper at \p step inputs an output.
    static std::unique_ptr<shortcut<Sample>> make(const joined_taps<Tap>& h, double step)
    {
        const size_t most = fir::affordable_rank(plain_cost<Sample>(h), [&](size_t rank) {
            return cost(h.phases, h.length(), rank, step);
        });
        std::vector<Tap> ends; // the rows at which each phase begins and ends
        for (size_t row = 0; most > 0 && row < 2 * h.phases; row++)
            for (size_t k = 0; k < h.length(); k++)
                ends.push_back(h(row / 2, k).value +
                               float(row % 2) * h(row / 2, k).slope);
        const auto found = fir::factor_rows(ends, h.length(), most);
        return found ? std::make_unique<low_rank_up>(h, *found) : nullptr;
    }

    low_rank_up(const joined_taps<Tap>& h, const fir::factors<Tap>& parts)
        : d_phases(h.phases),
          d_length(h.length()),
          d_plain_cost(plain_cost<Sample>(h)),
          d_filters(fir::shapes_of<Sample>(parts)),
          d_weights(h.phases,
                    d_filters.columns(),
                    [&](size_t p, size_t k) {
                        const size_t r = d_filters.columns() - 1 - k;
                        return sloped<Tap>{ parts.weight(2 * p, r),
                                            parts.weight(2 * p + 1, r) -
                                                parts.weight(2 * p, r) };
                    }),
          d_z(timed_outputs<Sample>::most * d_filters.columns())
    {
    }

    bool is_cheaper(double step) const override
    {
        return step < 1 &&
               simd::is_worthwhile(cost(d_phases, d_length, d_filters.columns(), step),
                                   d_plain_cost);
    }

    void run(fir::history<Sample>& /*past*/, const timed_outputs<Sample>& wanted) override
    {
        const size_t inputs = (wanted.times[wanted.count - 1] >> simd::time_bits) + 1;
        d_filters.multiply(
            wanted.x + 1 - d_length, 1, inputs, d_z.data(), d_filters.columns());
        d_weights.apply(
            d_z.data(), d_filters.columns(), wanted.times, wanted.count, wanted.y);
    }

private:
    static double cost(size_t phases, size_t length, size_t rank, double step)
    {
        return step * fir::tap_matrix<Sample, Tap>::cost(length, rank) +
               phase_rows<Sample, Tap>::cost(phases, rank);
    }

    const size_t d_phases;
    const size_t d_length;
    const double d_plain_cost;
    const fir::tap_matrix<Sample, Tap> d_filters;
    const phase_rows<Sample, Tap> d_weights;
    aligned_vector<Sample> d_z;
};

/*!
 * For low rates. Slices of the input are projected on a few shapes, as in a decimator,
 * and the weights of those depend on how far into the slice in progress an output falls:
 *
 *     y((s + f) width - 1) = sum_j sum_r weights[j][r](f) z[s - 1 - j][r] + the ends
 *
 * The ends are the taps that meet only part of a slice, and are summed as they are.
 */
template <class Sample, class Tap>
class low_rank_down final : public shortcut<Sample>
{
    //! How the taps lie over slices. Their width is a power of two, to keep times exact.
    struct slicing {
        size_t phases, length, width;

        //! The whole slices under the taps at every time. They leave out the last tap.
        size_t lags() const { return length / width - 1; }
        size_t covered() const { return lags() * width; }

        //! The taps that can meet part of a slice.
        size_t ends() const { return width + length - covered(); }

        double cost(size_t rank, double step) const
        {
            using rows = phase_rows<Sample, Tap>;
            return step / double(width) *
                       fir::tap_matrix<Sample, Tap>::cost(width, rank) +
                   rows::cost(phases * width, lags() * fir::columns_for<Sample>(rank)) +
                   rows::cost(phases, ends()) + simd::costs().row_start +
                   simd::costs().dealt_byte * double(ends() * sizeof(Sample));
        }
    };

public:
    //! Null, unless it is cheaper at \p step inputs an output.
    static std::unique_ptr<shortcut<Sample>> make(const joined_taps<Tap>& h, double step)
    {
        // A low-pass filter for this rate has a rank of 8 on slices of up to 1.4 steps.
        const slicing cut{ h.phases,
                           h.length(),
                           std::min(ceil_pow2(size_t(0.7 * step) + 1),
                                    ceil_pow2(simd::most_phases / h.phases + 1) / 2) };
        // With fewer slices, the ends and the larger table would cost what is saved.
        if (cut.length <= 12 * cut.width)
            return nullptr;
        const size_t most = fir::affordable_rank(
            plain_cost<Sample>(h), [&](size_t rank) { return cut.cost(rank, step); });
        const auto found = fir::factor_windows(h.taps, h.phases, cut.width, most);
        return found ? std::make_unique<low_rank_down>(h, cut, *found) : nullptr;
    }

    low_rank_down(const joined_taps<Tap>& h,
                  const slicing& cut,
                  const fir::factors<Tap>& parts)
        : d_cut(cut),
          d_columns(fir::columns_for<Sample>(parts.rank)),
          d_plain_cost(plain_cost<Sample>(h)),
          d_slices(parts, cut.lags() + tile_slices),
          d_weights(cut.phases * cut.width,
                    cut.lags() * d_columns,
                    [&](size_t p, size_t k) {
                        const size_t n = k / d_columns * cut.width * cut.phases + p,
                                     r = d_columns - 1 - k % d_columns;
                        return sloped<Tap>{ parts.weight(n, r),
                                            parts.weight(n + 1, r) - parts.weight(n, r) };
                    }),
          d_ends(cut.phases,
                 cut.ends(),
                 [&](size_t p, size_t k) {
                     return h(p, k < cut.width ? k : k - cut.width + cut.covered());
                 }),
          d_gathered(tile * d_ends.window())
    {
    }

    bool is_cheaper(double step) const override
    {
        return simd::is_worthwhile(d_cut.cost(d_columns, step), d_plain_cost);
    }

    void run(fir::history<Sample>& past, const timed_outputs<Sample>& wanted) override
    {
        for (size_t done = 0; done < wanted.count;)
            done += run_tile(past,
                             { wanted.now,
                               wanted.x,
                               wanted.times + done,
                               wanted.count - done,
                               wanted.y + done });
    }

    void forget() override { d_slices.forget(); }

private:
    static constexpr size_t tile = 16, tile_slices = 48;

    //! Computes the first few outputs, and returns their number.
    size_t run_tile(fir::history<Sample>& past, const timed_outputs<Sample>& wanted)
    {
        constexpr uint64_t one = output_times::one_input;
        const size_t width = d_cut.width;
        const int64_t first_slice =
            (wanted.now + int64_t(wanted.times[0] / one) + 1) / int64_t(width);
        const uint64_t origin =
            uint64_t(first_slice * int64_t(width) - 1 - wanted.now) * one;

        alignas(cache_line) uint64_t slice_times[tile] = {}, end_times[tile] = {};
        size_t n = 0;
        for (; n < std::min(tile, wanted.count); n++) {
            const uint64_t time = wanted.times[n] - origin;
            if (time / one >= tile_slices * width)
                break;
            slice_times[n] = time >> d_width_bits;
            end_times[n] = n * one + time % one;
            gather_ends(
                wanted.x + wanted.times[n] / one + 1, time / one & (width - 1), n);
        }
        const int64_t last_slice = first_slice + int64_t(slice_times[n - 1] / one);
        const Sample* const z =
            d_slices.get(past, first_slice - int64_t(d_cut.lags()), last_slice);
        d_weights.apply(z, d_columns, slice_times, n, wanted.y);
        Sample of_ends[tile];
        d_ends.apply(d_gathered.data(), d_ends.window(), end_times, n, of_ends);
        simd::accumulate(of_ends, n, wanted.y);
        return n;
    }

    //! The inputs before \p end that are not in whole slices, with zeros under the other
    //! taps of the ends. The newest \p head are of the slice in progress.
    void gather_ends(const Sample* end, size_t head, size_t place)
    {
        const size_t tail = d_cut.length - d_cut.covered() - head;
        Sample* const to = &d_gathered[(place + 1) * d_ends.window() - d_cut.ends()];
        std::copy_n(end - d_cut.length, tail, to);
        std::memset(static_cast<void*>(to + tail), 0, d_cut.width * sizeof(Sample));
        std::copy_n(end - head, head, to + tail + d_cut.width);
    }

    const slicing d_cut;
    const unsigned d_width_bits = ceil_log2(d_cut.width);
    const size_t d_columns;
    const double d_plain_cost;
    fir::projected_slices<Sample, Tap> d_slices;
    const phase_rows<Sample, Tap> d_weights;
    const phase_rows<Sample, Tap> d_ends;
    aligned_vector<Sample> d_gathered;
};

//! The shortcut for \p step inputs an output; or null.
template <class Sample, class Tap>
std::unique_ptr<shortcut<Sample>> low_rank_shortcut(const joined_taps<Tap>& h,
                                                    double step)
{
    if (h.taps.size() > fir::most_factored_taps)
        return nullptr;
    return step < 1 ? low_rank_up<Sample, Tap>::make(h, step)
                    : low_rank_down<Sample, Tap>::make(h, step);
}

} // namespace gr::fastconv::resampling
