// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numbers.h"

#include <algorithm>
#include <numeric>
#include <vector>

namespace gr::fastconv::fir {

/*!
 * The timing of a periodic FIR filter. Each frame of P inputs gives Q outputs:
 *
 *     y[m Q + q] = sum_k h[q][k] x[m P + newest[q] - k]
 *
 * A plain filter has P = Q = 1, a decimator Q = 1, an interpolator P = 1, and a
 * time-varying filter P = Q. In terms of frames, all of them are time-invariant.
 */
struct frame_shape {
    size_t inputs = 1;                  //!< P
    std::vector<size_t> newest = { 0 }; //!< ascending, and ends with P - 1
    size_t length = 1;                  //!< taps in a row
    size_t lag_limit = SIZE_MAX;        //!< taps that reach older frames are zero

    size_t outputs() const { return newest.size(); }

    //! How many frames, its own included, an output can depend on.
    size_t lags() const
    {
        return std::min(lag_limit,
                        ceil_div(length + inputs - 1 - newest.front(), inputs));
    }

    //! The frame that an output belongs to, and its row.
    std::pair<int64_t, size_t> locate(int64_t output) const
    {
        if (outputs() == 1)
            return { output, 0 };
        return { output / int64_t(outputs()), output % outputs() };
    }

    //! The input that completes an output.
    int64_t newest_input(int64_t output) const
    {
        const auto [frame, row] = locate(output);
        return frame * int64_t(inputs) + int64_t(newest[row]);
    }

    //! How many outputs are complete once all inputs before \p end have come.
    int64_t outputs_before(int64_t end) const
    {
        if (inputs == 1)
            return end * int64_t(outputs());
        const auto rows = std::lower_bound(newest.begin(), newest.end(), end % inputs);
        return end / int64_t(inputs) * int64_t(outputs()) + (rows - newest.begin());
    }

    //! The shape of the part that depends on the latest \p nlags frames alone.
    frame_shape head(size_t nlags) const
    {
        return { inputs, newest, std::min(length, nlags * inputs), nlags };
    }
};

template <class Tap>
struct periodic_taps {
    frame_shape shape;
    std::vector<Tap> values; //!< row after row

    Tap* row(size_t q) { return values.data() + q * shape.length; }
    const Tap* row(size_t q) const { return values.data() + q * shape.length; }

    //! The weights of input p in output q, from \p lag frames ago and the \p count - 1
    //! before that.
    void copy_lifted(size_t q, size_t p, size_t lag, size_t count, Tap* out) const
    {
        const Tap* const taps = row(q);
        const size_t step = shape.inputs, length = shape.length;
        for (size_t i = 0, k = shape.newest[q] + lag * step - p; i < count;
             i++, k += step)
            out[i] = k < length ? taps[k] : Tap(); // k wraps if negative
    }

    //! Taps \p begin up to \p end of each row, as a filter that then needs that much
    //! delay.
    periodic_taps slice(size_t begin, size_t end) const
    {
        periodic_taps part{ { shape.inputs, shape.newest, end - begin }, {} };
        for (size_t q = 0; q < shape.outputs(); q++)
            part.values.insert(part.values.end(), row(q) + begin, row(q) + end);
        return part;
    }

    periodic_taps head(size_t nlags) const
    {
        periodic_taps part{ shape.head(nlags), {} };
        part.values.resize(shape.outputs() * part.shape.length);
        for (size_t q = 0; q < shape.outputs(); q++) {
            const size_t kept = shape.newest[q] + (nlags - 1) * shape.inputs + 1;
            std::copy_n(row(q), std::min(kept, shape.length), part.row(q));
        }
        return part;
    }
};

//! Inserting interpolation - 1 zeros, filtering, and keeping one sample in \p decimation.
template <class Tap>
periodic_taps<Tap>
polyphase(const std::vector<Tap>& taps, size_t interpolation, size_t decimation)
{
    const size_t common = std::gcd(interpolation, decimation);
    const size_t rows = interpolation / common;
    periodic_taps<Tap> h;
    h.shape = { decimation / common,
                std::vector<size_t>(rows),
                ceil_div(taps.size(), interpolation) };
    h.values.resize(rows * h.shape.length);
    const size_t shift = h.shape.inputs - 1 - (rows - 1) * decimation / interpolation;
    for (size_t q = 0; q < rows; q++) {
        h.shape.newest[q] = q * decimation / interpolation + shift;
        Tap* tap = h.row(q);
        for (size_t k = q * decimation % interpolation; k < taps.size();
             k += interpolation)
            *tap++ = taps[k];
    }
    return h;
}

//! y[n] = sum_k rows[n % P][k] x[n - k]
template <class Tap>
periodic_taps<Tap> time_varying(const std::vector<std::vector<Tap>>& rows)
{
    periodic_taps<Tap> h;
    h.shape = { rows.size(), std::vector<size_t>(rows.size()), rows.front().size() };
    std::iota(h.shape.newest.begin(), h.shape.newest.end(), 0);
    for (const std::vector<Tap>& row : rows)
        h.values.insert(h.values.end(), row.begin(), row.end());
    return h;
}

//! Complex taps on real input, as real taps whose outputs are the two parts in turn.
template <class Real>
periodic_taps<Real> part_by_part(const periodic_taps<std::complex<Real>>& h)
{
    periodic_taps<Real> real{ { h.shape.inputs, {}, h.shape.length },
                              std::vector<Real>(2 * h.values.size()) };
    for (size_t q = 0; q < h.shape.outputs(); q++) {
        real.shape.newest.insert(real.shape.newest.end(), 2, h.shape.newest[q]);
        for (size_t k = 0; k < h.shape.length; k++) {
            real.row(2 * q)[k] = h.row(q)[k].real();
            real.row(2 * q + 1)[k] = h.row(q)[k].imag();
        }
    }
    return real;
}

} // namespace gr::fastconv::fir
