// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "simd/integer/fixed_point.h"

#include <gnuradio/fastconv/kernel/fixed_point.h>

namespace gr::fastconv::integer {

//! A sample type, taken apart.
struct number_format {
    const char* name;
    size_t parts;
    size_t bits; //!< of a part
    bool is_float;
};

number_format format_of(sample_type type);

//! Calls `visit(T())` for the C++ type of one part of a sample.
template <class Visit>
auto with_part_type(sample_type type, Visit&& visit)
{
    const number_format format = format_of(type);
    if (format.is_float)
        return visit(float());
    return format.bits == 8    ? visit(int8_t())
           : format.bits == 16 ? visit(int16_t())
           : format.bits == 32 ? visit(int32_t())
                               : visit(int64_t());
}

//! All the values that something can take.
struct range {
    int128 low = 0;
    int128 high = 0;

    static range of_bits(size_t bits)
    {
        const auto high = int128((uint128(1) << (bits - 1)) - 1);
        return { -high - 1, high };
    }

    int128 magnitude() const { return std::max(-low, high); }
    size_t bits() const;
};

//! The values of sum_k taps[k] x[k].
range range_of_sum(const std::vector<int32_t>& taps, range samples);

//! Checks the input type, and checks or chooses the output type.
sample_type output_type(const fixed_point& format, bool complex_taps);

} // namespace gr::fastconv::integer
