// SPDX-License-Identifier: GPL-3.0-or-later
#include "integer/formats.h"

#include "core/arguments.h"
#include "core/raw_samples.h"

namespace gr::fastconv::integer {

number_format format_of(sample_type type)
{
    const char* const name = name_of(type);
    const size_t parts = name[0] == 'c' || name[1] == 'c' ? 2 : 1;
    return { name, parts, 8 * item_format{ type }.bytes() / parts, name[0] == 'f' };
}

size_t range::bits() const
{
    size_t count = 1;
    while (low < of_bits(count).low || high > of_bits(count).high)
        count++;
    return count;
}

range range_of_sum(const std::vector<int32_t>& taps, range samples)
{
    int64_t positive = 0, negative = 0;
    for (const int32_t tap : taps)
        (tap > 0 ? positive : negative) += tap;
    return { positive * samples.low + negative * samples.high,
             positive * samples.high + negative * samples.low };
}

sample_type output_type(const fixed_point& format, bool complex_taps)
{
    const number_format in = format_of(format.in_type);
    if (in.is_float || in.bits > 32 || format.in_type == sample_type::cu8)
        refuse("in_type is {}, but must be one of s8, s16, s32, sc8, sc16, sc32",
               in.name);

    const bool complex_sums = in.parts == 2 || complex_taps;
    const sample_type type =
        format.out_type.value_or(complex_sums ? sample_type::sc64 : sample_type::s64);
    if (const number_format out = format_of(type);
        (out.parts == 2) != complex_sums || type == sample_type::cu8)
        refuse("out_type is {}, but must be {} for {} samples and {} taps",
               out.name,
               complex_sums ? "complex (sc8, sc16, sc32, sc64, fc32)"
                            : "real (s8, s16, s32, s64, f32)",
               in.name,
               complex_taps ? "complex" : "real");
    return type;
}

} // namespace gr::fastconv::integer

namespace gr::fastconv {

integer_taps integer_taps::from_pairs(const std::vector<std::vector<int32_t>>& pairs)
{
    integer_taps taps;
    for (const std::vector<int32_t>& pair : pairs) {
        if (pair.size() != 2)
            refuse(
                "taps[{}] has {} values, but must have 2", taps.real.size(), pair.size());
        taps.real.push_back(pair[0]);
        taps.imag.push_back(pair[1]);
    }
    return taps;
}

} // namespace gr::fastconv
