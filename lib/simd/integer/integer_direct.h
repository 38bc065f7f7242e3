// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <cstdint>

namespace gr::fastconv::simd {

//! How a partial sum joins a result: y = (begins ? start : y) + part * 2^shift.
struct weight {
    int shift = 0;
    bool begins = true;
    int64_t start = 0;
};

/*!
 * Part of a convolution sum, by integer multiply-add. In is int16_t or int32_t, and the
 * caller sees to it that the part fits twice that width.
 */
template <class In>
struct integer_direct {
    //! The taps of a part are a multiple of this.
    static constexpr size_t taps_step = 32;

    /*!
     * y[n] takes sum_k taps[k] x[n * x_step + k]. The taps are aligned, and the first
     * \p padding of them are zeros.
     */
    static void run(const In* x,
                    size_t x_step,
                    const In* taps,
                    size_t ntaps,
                    size_t padding,
                    size_t count,
                    weight w,
                    int64_t* y);
};

} // namespace gr::fastconv::simd
