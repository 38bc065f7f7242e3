// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "integer/formats.h"

namespace gr::fastconv::integer {

//! Checks the options. \p out_bits is 0 for the whole type.
simd::quantiser make_quantiser(int shift,
                               rounding_mode rounding,
                               overflow_mode overflow,
                               sample_type out_type,
                               int out_bits);

//! Turns exact sums into outputs: shifted, rounded, and fitted to a width.
class output_stage
{
public:
    //! Refuses \p sums that could overflow and must not.
    output_stage(range sums,
                 const fixed_point& format,
                 sample_type out_type,
                 int most_shift = 63);

    //! Whether the sums must have 128 bits, and not 64.
    bool is_wide() const { return d_is_wide; }
    const simd::quantiser& quantiser() const { return d_quantiser; }

    //! Moves \p y past the outputs, and returns how many overflowed. A real output
    //! ignores \p imag.
    size_t write(const void* real, const void* imag, size_t count, std::byte*& y) const;

private:
    sample_type d_out_type;
    simd::quantiser d_quantiser;
    bool d_is_wide;
};

//! The outputs that saturated or wrapped.
struct overflow_count {
    uint64_t total = 0;

    //! Logs the first, since a flowgraph's user cannot ask for the count.
    void add(size_t count, const simd::quantiser& q);
};

} // namespace gr::fastconv::integer
