// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "integer/convolution.h"

namespace gr::fastconv::integer {

/*!
 * An interpolator by I and decimator by D, as decimators on the samples themselves.
 * Output n lies at t = n D + phase, so it has the taps t mod I, t mod I + I, ..., and its
 * newest input is t div I. That repeats after I / gcd(I, D) outputs.
 */
struct phase_split {
    size_t interpolation, decimation, phase;

    size_t rows() const { return interpolation / std::gcd(interpolation, decimation); }
    size_t row_decimation() const
    {
        return decimation / std::gcd(interpolation, decimation);
    }
    size_t lead(size_t row) const { return (row * decimation + phase) / interpolation; }

    //! All rows are equally long.
    std::vector<int32_t> taps_of(size_t row, const std::vector<int32_t>& taps) const
    {
        std::vector<int32_t> own(ceil_div(taps.size(), interpolation));
        for (size_t i = 0, k = (row * decimation + phase) % interpolation;
             k < taps.size();
             k += interpolation)
            own[i++] = taps[k];
        return own;
    }
};

//! The convolutions of those rows, whose sums take turns.
template <class In>
class interleaved final : public convolution<In>
{
public:
    interleaved(std::vector<std::unique_ptr<convolution<In>>> rows,
                size_t row_decimation,
                bool wide)
        : d_rows(std::move(rows)), d_is_wide(wide)
    {
        constexpr size_t most_sums = 1 << 18;
        this->about = (*std::max_element(d_rows.begin(),
                                         d_rows.end(),
                                         [](const auto& a, const auto& b) {
                                             return a->about.modulus < b->about.modulus;
                                         }))
                          ->about;
        this->about.piece_size = std::min(
            this->about.piece_size, ceil_div(most_sums * row_decimation, d_rows.size()));
        d_sums.resize((this->about.piece_size / row_decimation + 2 * cache_line) *
                      sizeof(int128));
    }

    size_t run(const In* x, size_t count, void* sums) override
    {
        return run_rows(&convolution<In>::run, x, count, sums);
    }

    size_t run_silence(const In* zeros, size_t count, void* sums) override
    {
        return run_rows(&convolution<In>::run_silence, zeros, count, sums);
    }

    void clear() override
    {
        for (const auto& row : d_rows)
            row->clear();
        d_next_row = 0;
    }

    void continue_from(const convolution<In>& former) override
    {
        const auto& other = static_cast<const interleaved&>(former);
        for (size_t q = 0; q < d_rows.size(); q++)
            d_rows[q]->continue_from(*other.d_rows[q]);
        d_next_row = other.d_next_row;
    }

private:
    template <class Run>
    size_t run_rows(Run run_row, const In* x, size_t count, void* sums)
    {
        const size_t nrows = d_rows.size();
        size_t total = 0;
        for (size_t turn = 0; turn < nrows; turn++) {
            const size_t made =
                (*d_rows[(d_next_row + turn) % nrows].*run_row)(x, count, d_sums.data());
            d_is_wide ? deal_out(made, static_cast<int128*>(sums) + turn)
                      : deal_out(made, static_cast<int64_t*>(sums) + turn);
            total += made;
        }
        d_next_row = (d_next_row + total) % nrows;
        return total;
    }

    template <class Sum>
    void deal_out(size_t count, Sum* y) const
    {
        const auto* const sums = reinterpret_cast<const Sum*>(d_sums.data());
        for (size_t n = 0, step = d_rows.size(); n < count; n++)
            y[n * step] = sums[n];
    }

    const std::vector<std::unique_ptr<convolution<In>>> d_rows;
    const bool d_is_wide;
    aligned_vector<std::byte> d_sums; // of one row
    size_t d_next_row = 0;
};

} // namespace gr::fastconv::integer
