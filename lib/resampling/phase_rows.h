// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/aligned_vector.h"
#include "core/numbers.h"
#include "simd/costs.h"
#include "simd/resampling/interpolate.h"
#include "simd/target.h"

namespace gr::fastconv::resampling {

//! A tap, and what it gains until the next phase.
template <class Tap>
struct sloped {
    Tap value, slope;
};

//! A row of taps for each fraction of a time, laid out for simd::interpolate.
template <class Sample, class Tap>
class phase_rows
{
public:
    /*!
     * `entry(p, k)` is the tap of phase p for the sample k before the newest. Those that
     * are sloped are interpolated. Otherwise the nearest is taken, up to p = \p phases.
     */
    template <class Entry>
    phase_rows(size_t phases, size_t length, Entry entry)
        : d_sloped(!std::is_same_v<decltype(entry(0, 0)), Tap>),
          d_phases(phases),
          d_length(length)
    {
        const size_t lanes = simd::lanes<Sample>(), vector = lanes * parts<Sample>;
        const size_t group = vector * parts<Tap> * (d_sloped ? 2 : 1);
        const size_t rows = d_sloped ? phases : phases + 1,
                     row_size = window() / lanes * group;
        d_rows.resize(rows * row_size);
        const auto put = [&](float* to, Tap tap) {
            std::fill_n(to, parts<Sample>, std::real(tap));
            if constexpr (is_complex<Tap>)
                std::fill_n(to + vector, parts<Sample>, tap.imag());
        };
        for (size_t p = 0; p < rows; p++) {
            float* to = &d_rows[p * row_size + row_size - group];
            for (size_t k = 0, lane = lanes; k < length; k++) {
                if (lane-- == 0) {
                    lane = lanes - 1;
                    to -= group;
                }
                if constexpr (std::is_same_v<decltype(entry(0, 0)), Tap>) {
                    put(to + lane * parts<Sample>, entry(p, k));
                } else {
                    const sloped<Tap> tap = entry(p, k);
                    put(to + lane * parts<Sample>, tap.value);
                    put(to + lane * parts<Sample> + group / 2, tap.slope);
                }
            }
        }
    }

    //! Estimated nanoseconds for an output of sloped rows.
    static double cost(size_t phases, size_t length)
    {
        const size_t vectors = 2 * parts<Tap> * ceil_div(length, simd::lanes<Sample>());
        const size_t bytes = vectors * simd::vector_bytes();
        const size_t table = phases * bytes, cached = simd::cache_bytes(2);
        const simd::cost_table& each = simd::costs();
        const double each_byte = table <= cached       ? each.phase_byte_l2
                                 : table <= 8 * cached ? each.phase_byte_l3
                                                       : each.phase_byte_memory;
        return each.phase_output + each.phase_vector * double(vectors) +
               each_byte * double(bytes);
    }

    size_t length() const { return d_length; }

    //! The samples that an output reads: the length, in whole vectors.
    size_t window() const { return round_up(d_length, simd::lanes<Sample>()); }

    //! An output from time n up to n + 1 has its window at x + n step.
    void apply(const Sample* x,
               size_t step,
               const uint64_t* times,
               size_t count,
               Sample* y) const
    {
        using loops = simd::interpolate<Sample, Tap>;
        const auto loop = d_sloped ? loops::linear : loops::nearest;
        loop({ d_rows.data(), d_phases, window(), step }, x, times, count, y);
    }

private:
    bool d_sloped;
    size_t d_phases;
    size_t d_length;
    aligned_vector<float> d_rows;
};

} // namespace gr::fastconv::resampling
