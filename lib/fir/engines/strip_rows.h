// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/aligned_vector.h"
#include "fir/engines/strip_layout.h"
#include "fir/periodic_taps.h"
#include "simd/target.h"

namespace gr::fastconv::fir {

//! The rows of a periodic filter, laid out for dot products with windows a frame apart.
template <class Sample, class Tap>
class strip_rows
{
public:
    static strip_layout layout(const frame_shape& shape)
    {
        return { shape.length * parts<Sample>, shape.inputs * parts<Sample>, parts<Tap> };
    }

    explicit strip_rows(const periodic_taps<Tap>& h)
        : d_step(h.shape.inputs * parts<Sample>),
          d_layout(layout(h.shape)),
          d_strips(d_layout.strips()),
          d_row_size(d_layout.vectors() * simd::lanes<float>() * parts<Tap>),
          d_taps(h.shape.outputs() * d_row_size)
    {
        float* place = d_taps.data();
        for (const simd::strip strip : d_strips)
            for (size_t lag = 0; lag < strip.lags; lag++)
                place = fill_vector(h, strip.offset + lag * d_layout.stride(), place);
    }

    //! y[n * y_step] = row \p q on the window from frame n of \p x on.
    void dot(size_t q, const Sample* x, size_t count, Sample* y, size_t y_step) const
    {
        const simd::strip* const strips = d_strips.data();
        simd::strips<Sample, Tap>::dot({ strips,
                                         strips + d_strips.size(),
                                         d_step,
                                         d_layout.shares_loads() ? d_layout.group() : 0 },
                                       &d_taps[q * d_row_size],
                                       x,
                                       count,
                                       y,
                                       y_step);
    }

    const strip_layout& layout() const { return d_layout; }

private:
    //! The vector at \p offset of the window, in every row. Returns the next place.
    float* fill_vector(const periodic_taps<Tap>& h, size_t offset, float* place) const
    {
        const size_t width = simd::lanes<float>(), newest = d_layout.window() - 1;
        for (size_t lane = d_layout.padding(offset); lane < width; lane++) {
            for (size_t q = 0; q < h.shape.outputs(); q++) {
                const Tap tap = h.row(q)[(newest - offset - lane) / parts<Sample>];
                float* const to = place + q * d_row_size + lane;
                to[0] = std::real(tap);
                if constexpr (is_complex<Tap>)
                    to[width] = lane % 2 == 0 ? -tap.imag() : tap.imag();
            }
        }
        return place + width * parts<Tap>;
    }

    size_t d_step;
    strip_layout d_layout;
    std::vector<simd::strip> d_strips;
    size_t d_row_size;
    aligned_vector<float> d_taps;
};

} // namespace gr::fastconv::fir
