// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/engines/buffers.h"
#include "fir/engines/direct_engine.h"
#include "fir/engines/strip_rows.h"
#include "simd/fir/direct.h"
#include "simd/samples/phases.h"
#include "simd/target.h"

namespace gr::fastconv::fir {

//! Estimated nanoseconds for a vector of outputs from \p taps, of which some are \p
//! paired.
template <class Tap>
double slide_cost(size_t taps, size_t paired)
{
    const simd::cost_table& each = simd::costs();
    if constexpr (is_complex<Tap>)
        return double(taps + 1) * each.slide_complex_tap;
    else
        return double(taps - paired + 2) * each.slide_tap +
               double(paired) * each.slide_paired_tap;
}

/*!
 * The direct form in floating point. Where consecutive outputs of a row have consecutive
 * windows, the taps slide along vectors of them; elsewhere each is a dot product.
 */
template <class S>
class float_direct final : public direct_engine<S>
{
    using sample = typename S::in;
    using tap = typename S::tap;
    using loops = simd::direct<sample, tap>;
    using rows_type = strip_rows<sample, tap>;

public:
    //! If \p reproducible, every output is summed in one order, at some cost to tiny
    //! calls.
    explicit float_direct(const periodic_taps<tap>& h, bool reproducible = false)
        : float_direct(h, reproducible, rows_type::layout(h.shape))
    {
    }

    static double estimate(const frame_shape& shape, size_t count)
    {
        return estimate(shape, rows_type::layout(shape), count);
    }

    double cost(size_t count) const override
    {
        return estimate(this->d_shape, d_rows.layout(), count);
    }

private:
    float_direct(const periodic_taps<tap>& h,
                 bool reproducible,
                 const strip_layout& layout)
        : direct_engine<S>(h.shape,
                           layout.window() / parts<sample>,
                           layout.shares_loads() ? simd::fewest_groups * layout.group()
                                                 : 0),
          d_tile(tile_frames(h.shape, layout)),
          d_rows(h),
          d_phases(slides(h.shape) && h.shape.outputs() > 1 ? h.shape.outputs() : 0,
                   d_tile),
          d_padded(reproducible && slides(h.shape)
                       ? this->d_window + simd::lanes<sample>()
                       : 0)
    {
        for (size_t q = 0; slides(h.shape) && q < h.shape.outputs(); q++)
            d_reversed.insert(d_reversed.end(),
                              std::make_reverse_iterator(h.row(q) + h.shape.length),
                              std::make_reverse_iterator(h.row(q)));
    }

    static double
    estimate(const frame_shape& shape, const strip_layout& layout, size_t count)
    {
        const size_t rows = std::min(count, shape.outputs());
        const size_t lanes = simd::lanes<sample>();
        const double row_cost = simd::costs().row_start;
        if (slides(shape) && count >= lanes * rows)
            return row_cost * double(rows) +
                   double(count) * (sliding_cost(shape.length) / double(lanes) +
                                    dealing_cost<sample>(rows) / double(rows));
        return double(rows) * (row_cost + layout.cost(ceil_div(count, shape.outputs())));
    }

    //! Of a vector of outputs. Real taps that lie a vector apart share their loads.
    static double sliding_cost(size_t length)
    {
        const size_t paired =
            is_complex<tap> ? 0 : length - length % (2 * simd::lanes<sample>());
        return slide_cost<tap>(length, paired);
    }

    static bool slides(const frame_shape& shape) { return shape.inputs == 1; }

    //! The rows take turns on tiles of the input that stay in the first-level cache,
    //! or of enough frames to pay for a row's turn.
    static size_t tile_frames(const frame_shape& shape, const strip_layout& layout)
    {
        const size_t frame_bytes = (shape.inputs + shape.outputs()) * sizeof(sample);
        return round_up(
            std::max<size_t>(16384 / frame_bytes + 1, frame_bytes < 4096 ? 16 : 0),
            slides(shape) ? simd::lanes<sample>() : simd::fewest_groups * layout.group());
    }

    void convolve(const sample* x, size_t row, size_t count, sample* y) override
    {
        const size_t rows = this->d_shape.outputs();
        const size_t tile = rows == 1 ? count : d_tile * rows;
        for (size_t done = 0; done < count;
             done += tile, x += d_tile * this->d_shape.inputs) {
            const size_t n = std::min(tile, count - done);
            if (slides(this->d_shape) && n >= rows * simd::lanes<sample>() &&
                n % rows == 0)
                slide(x, row, n, y + done);
            else if (!d_padded.empty())
                slide_padded(x, n, y + done);
            else
                dot(x, row, n, y + done);
        }
    }

    void slide(const sample* x, size_t first_row, size_t count, sample* y)
    {
        const size_t rows = this->d_shape.outputs(), length = this->d_shape.length;
        x += this->d_window - length;
        if (rows == 1)
            return loops::slide(x, d_reversed.data(), length, count, y);
        this->for_each_row(
            first_row, count, [&](size_t row, size_t offset, size_t n, size_t i) {
                loops::slide(
                    x + offset, &d_reversed[row * length], length, n, d_phases[i]);
            });
        simd::merge_phases<sample>(d_phases.all(), rows, count / rows, y);
    }

    //! Whole frames that do not fill a vector, and so must not be read as one in place.
    void slide_padded(const sample* x, size_t count, sample* y)
    {
        const size_t rows = this->d_shape.outputs();
        sample outputs[2 * cache_line / sizeof(sample)]; // of one row, or of two parts
        std::copy_n(x, this->d_window + count / rows - 1, d_padded.data());
        slide(d_padded.data(), 0, rows * simd::lanes<sample>(), outputs);
        std::copy_n(outputs, count, y);
    }

    void dot(const sample* x, size_t first_row, size_t count, sample* y) const
    {
        this->for_each_row(
            first_row, count, [&](size_t row, size_t offset, size_t n, size_t i) {
                d_rows.dot(row, x + offset, n, y + i, this->d_shape.outputs());
            });
    }

    const size_t d_tile;
    const rows_type d_rows;
    std::vector<tap> d_reversed; // as loops::slide() takes them
    phase_buffers<sample> d_phases;
    aligned_vector<sample> d_padded;
};

} // namespace gr::fastconv::fir
