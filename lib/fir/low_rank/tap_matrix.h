// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/aligned_vector.h"
#include "core/numbers.h"
#include "fir/low_rank/low_rank.h"
#include "simd/costs.h"
#include "simd/fir/matrix.h"
#include "simd/target.h"

namespace gr::fastconv::fir {

//! A matrix of taps, laid out to multiply rows of samples.
template <class Sample, class Tap>
class tap_matrix
{
public:
    //! `tap(k, column)` gives each. There must be a vector of \p columns at least.
    template <class Entry>
    tap_matrix(size_t depth, size_t columns, Entry&& tap)
        : d_depth(depth), d_columns(columns)
    {
        const size_t lanes = simd::lanes<Sample>();
        d_taps.reserve(depth * round_up(columns, lanes) * parts<Sample> * parts<Tap>);
        for (size_t k = 0; k < depth; k++) {
            for (size_t first = 0; first < columns; first += lanes) {
                const size_t begin = std::min(first, columns - lanes);
                for (size_t c = begin; c < begin + lanes; c++)
                    d_taps.insert(d_taps.end(), parts<Sample>, std::real(tap(k, c)));
                for (size_t c = begin; is_complex<Tap> && c < begin + lanes; c++)
                    d_taps.insert(d_taps.end(),
                                  { -std::imag(tap(k, c)), std::imag(tap(k, c)) });
            }
        }
    }

    //! Estimated nanoseconds for a row of samples.
    static double cost(size_t depth, size_t columns)
    {
        return double(ceil_div(columns, simd::lanes<Sample>())) *
               (simd::costs().matrix_product * double(depth * parts<Tap>) +
                simd::costs().matrix_store);
    }

    size_t columns() const { return d_columns; }

    //! y[m y_step + c] = sum_k x[m x_step + k] tap(k, c)
    void
    multiply(const Sample* x, size_t x_step, size_t rows, Sample* y, size_t y_step) const
    {
        simd::matrix<Sample, Tap>::multiply(
            { rows, d_depth, d_columns, x_step, y_step }, x, d_taps.data(), y);
    }

private:
    size_t d_depth;
    size_t d_columns;
    aligned_vector<float> d_taps;
};

//! A rank, in whole vectors.
template <class Sample>
size_t columns_for(size_t rank)
{
    return round_up(rank, simd::lanes<Sample>());
}

//! The shapes as columns, for windows that have their oldest sample first.
template <class Sample, class Tap>
tap_matrix<Sample, Tap> shapes_of(const factors<Tap>& parts)
{
    return { parts.width, columns_for<Sample>(parts.rank), [&](size_t k, size_t r) {
                return parts.shape(r, parts.width - 1 - k);
            } };
}

} // namespace gr::fastconv::fir
