// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/engines/float_direct.h"

namespace gr::fastconv::fir {

/*!
 * The direct form without the taps that are zero. A decimator's input is first dealt into
 * its phases, so that consecutive outputs have consecutive samples. All rows must be
 * complete with the same input.
 */
template <class S>
class sparse final : public direct_engine<S>
{
    using sample = typename S::in;
    using tap = typename S::tap;

public:
    explicit sparse(const periodic_taps<tap>& h)
        : direct_engine<S>(h.shape, h.shape.lags() * h.shape.inputs),
          d_tile(tile_frames(h.shape)),
          d_inputs(h.shape.inputs > 1 ? h.shape.inputs : 0, d_tile + h.shape.lags()),
          d_outputs(h.shape.outputs() > 1 ? h.shape.outputs() : 0, d_tile)
    {
        for (size_t q = 0; q < h.shape.outputs(); q++)
            d_rows.push_back(terms_of(h.row(q)));
    }

    //! Estimated nanoseconds for \p count outputs, if the \p terms of a frame pair well.
    static double least_cost(const frame_shape& shape, size_t terms, size_t count)
    {
        const size_t each = terms / shape.outputs();
        return estimate(
            shape, double(shape.outputs()) * slide_cost<tap>(each, each), count);
    }

    double cost(size_t count) const override
    {
        double sliding = 0;
        for (const row_terms& row : d_rows)
            sliding += slide_cost<tap>(row.terms.size(), row.paired);
        return estimate(this->d_shape, sliding, count);
    }

    strategy describe() const override { return { fir_method::direct, 0, 0, 0, true }; }

private:
    struct row_terms {
        std::vector<simd::term<tap>> terms;
        size_t paired = 0;
    };

    //! A vector of frames takes \p sliding nanoseconds in all its rows.
    static double estimate(const frame_shape& shape, double sliding, size_t count)
    {
        const double overlap = 1 + double(shape.lags()) / double(tile_frames(shape));
        return double(count) / double(shape.outputs()) *
               (sliding / double(simd::lanes<sample>()) +
                overlap * dealing_cost<sample>(shape.inputs) +
                dealing_cost<sample>(shape.outputs()));
    }

    static size_t tile_frames(const frame_shape& shape)
    {
        return round_up(12288 / ((shape.inputs + shape.outputs()) * sizeof(sample)) + 1,
                        8 * simd::lanes<sample>());
    }

    //! Real taps a vector apart in one phase share their loads. A row has one term at
    //! least.
    row_terms terms_of(const tap* taps)
    {
        const size_t inputs = this->d_shape.inputs,
                     apart = simd::lanes<sample>() * inputs;
        const auto term_at = [&](size_t k) -> simd::term<tap> {
            const size_t place = this->d_window - 1 - k;
            return { place / inputs +
                         (inputs > 1 ? d_inputs[place % inputs] - d_inputs[0] : 0),
                     taps[k] };
        };
        std::vector<simd::term<tap>> pairs, singles;
        std::vector<bool> is_taken(this->d_shape.length);
        for (size_t k = this->d_shape.length; k-- > 0;) {
            if (taps[k] == tap() || is_taken[k])
                continue;
            if (!is_complex<tap> && k >= apart && taps[k - apart] != tap()) {
                pairs.insert(pairs.end(), { term_at(k), term_at(k - apart) });
                is_taken[k - apart] = true;
            } else {
                singles.push_back(term_at(k));
            }
        }
        if (pairs.empty() && singles.empty())
            singles.push_back(term_at(0));
        row_terms row{ pairs, pairs.size() };
        row.terms.insert(row.terms.end(), singles.begin(), singles.end());
        return row;
    }

    void convolve(const sample* x, size_t first_row, size_t count, sample* y) override
    {
        const size_t inputs = this->d_shape.inputs, rows = d_rows.size();
        for (; count > 0; x += d_tile * inputs, first_row = 0) {
            const size_t n = std::min(count, d_tile * rows - first_row);
            const size_t frames = ceil_div(first_row + n, rows);
            if (inputs > 1)
                simd::split_phases(
                    x, inputs, frames + this->d_shape.lags() - 1, d_inputs.all());
            const sample* const phases = inputs > 1 ? d_inputs[0] : x;
            for (size_t q = 0; q < rows; q++)
                slide(phases, d_rows[q], frames, rows > 1 ? d_outputs[q] : y);
            if (rows > 1 && n == frames * rows)
                simd::merge_phases<sample>(d_outputs.all(), rows, frames, y);
            else if (rows > 1)
                for (size_t i = 0; i < n; i++)
                    y[i] = d_outputs[(first_row + i) % rows][(first_row + i) / rows];
            y += n;
            count -= n;
        }
    }

    static void slide(const sample* x, const row_terms& row, size_t count, sample* y)
    {
        if (count >= simd::lanes<sample>())
            return simd::direct<sample, tap>::slide_terms(
                x, { row.terms.data(), row.paired, row.terms.size() }, count, y);
        for (size_t n = 0; n < count; n++) {
            std::complex<double> sum;
            for (const auto& [offset, value] : row.terms)
                sum += std::complex<double>(x[n + offset] * value);
            y[n] = as<sample>(sum);
        }
    }

    const size_t d_tile;
    phase_buffers<sample> d_inputs;
    phase_buffers<sample> d_outputs;
    std::vector<row_terms> d_rows;
};

} // namespace gr::fastconv::fir
