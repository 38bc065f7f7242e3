// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/history.h"
#include "fir/low_rank/tap_matrix.h"

namespace gr::fastconv::fir {

/*!
 * Slices of the input, each projected on a few shapes. This is a cache of the history.
 *
 *     z[s][r] = sum_p shapes[r][p] x[(s + 1) width - 1 - p]
 */
template <class Sample, class Tap>
class projected_slices
{
public:
    //! get() is asked for at most \p most slices, and \p padding samples before them can
    //! be read.
    projected_slices(const factors<Tap>& parts, size_t most, size_t padding = 0)
        : d_width(parts.width),
          d_shapes(shapes_of<Sample>(parts)),
          d_padding(padding),
          d_z(padding + 2 * most * d_shapes.columns())
    {
    }

    //! The slices from \p begin up to \p end. Neither is less than in the call before.
    const Sample* get(history<Sample>& x, int64_t begin, int64_t end)
    {
        const size_t columns = d_shapes.columns();
        if (begin >= d_end) {
            d_first = d_end = begin;
        } else if (d_padding + (end - d_first) * columns > d_z.size()) {
            simd::copy(z_of(begin), (d_end - begin) * columns, z_of(d_first));
            d_first = begin;
        }
        const auto width = int64_t(d_width);
        while (d_end < end) {
            const int64_t stop = std::min(
                end, floor_div(x.window_limit(d_end * width, d_width - 1), d_width));
            d_shapes.multiply(x.window(d_end * width, stop * width),
                              d_width,
                              size_t(stop - d_end),
                              z_of(d_end),
                              columns);
            d_end = stop;
        }
        return z_of(begin);
    }

    void forget() { d_first = d_end = INT64_MIN; }

private:
    Sample* z_of(int64_t slice)
    {
        return &d_z[d_padding + (slice - d_first) * d_shapes.columns()];
    }

    const size_t d_width;
    const tap_matrix<Sample, Tap> d_shapes;
    const size_t d_padding;
    aligned_vector<Sample> d_z;
    int64_t d_first = INT64_MIN, d_end = INT64_MIN; // the slices in it
};

} // namespace gr::fastconv::fir
