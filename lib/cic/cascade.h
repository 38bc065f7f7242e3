// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/filter.h>

#include <memory>

namespace gr::fastconv::cic {

//! The taps are `stages` boxcars of `rate() * delay` ones, convolved.
struct shape {
    size_t stages, decimation, interpolation, delay;

    size_t rate() const { return decimation * interpolation; }
    size_t length() const { return stages * (rate() * delay - 1) + 1; }
};

/*!
 * Hogenauer's integrators at the higher rate, and combs at the lower. Their words wrap,
 * which does no harm as long as the sums themselves fit.
 */
class cascade
{
public:
    //! Its sums have 128 bits if it is \p wide, and otherwise 64.
    static std::unique_ptr<cascade>
    make(const shape& size, sample_type in_type, bool wide);

    virtual ~cascade() = default;

    //! Returns to zero state. The first output is complete with input number \p lead.
    virtual void clear(size_t lead) = 0;

    //! The most inputs for a call.
    virtual size_t piece_size() const = 0;

    //! Writes the sums' real parts and any imaginary ones, and returns how many.
    virtual size_t run(const void* x, size_t count, void* real, void* imag) = 0;
};

} // namespace gr::fastconv::cic
