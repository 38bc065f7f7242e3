// SPDX-License-Identifier: GPL-3.0-or-later
#include "integer/formats.h"

#include "core/arguments.h"
#include "core/raw_samples.h"

namespace gr::fastconv::integer {

number_format format_of(sample_type type)
{
    if (type == sample_type::cu8)
        refuse("the sample type is cu8, but an exact filter takes only signed integers");
    const char* const name = name_of(type);
    const size_t parts = name[1] == 'c' ? 2 : 1;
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
    if (in.is_float || in.bits * in.parts > 32)
        refuse("in_type is {}, but must be one of s8, s16, s32, sc8, sc16", in.name);

    const bool complex_sums = in.parts == 2 || complex_taps;
    const sample_type type =
        format.out_type.value_or(complex_sums ? sample_type::sc64 : sample_type::s64);
    if (const number_format out = format_of(type); (out.parts == 2) != complex_sums)
        refuse("out_type is {}, but must be {} for {} samples and {} taps",
               out.name,
               complex_sums ? "complex" : "real",
               in.name,
               complex_taps ? "complex" : "real");
    return type;
}

simd::quantiser make_quantiser(int shift, rounding_mode rounding, overflow_mode overflow)
{
    in_range("shift", shift, 0, 63);
    simd::quantiser q{ shift, 0, 0, overflow == overflow_mode::saturate };
    if (shift > 0 && rounding != rounding_mode::floor) {
        q.tie_breaker = rounding == rounding_mode::half_even;
        q.bias = (int64_t(1) << (shift - 1)) - q.tie_breaker;
    }
    return q;
}

simd::quantiser quantiser_for(range sums, const fixed_point& format, sample_type out_type)
{
    const auto bits_after = [&](int shift) {
        const simd::quantiser q = make_quantiser(shift, format.rounding, format.overflow);
        return range{ q.round(sums.low), q.round(sums.high) }.bits();
    };
    const number_format out = format_of(out_type);
    simd::quantiser q = make_quantiser(format.shift, format.rounding, format.overflow);
    q.may_overflow = !out.is_float && bits_after(format.shift) > out.bits;
    if (q.may_overflow && format.overflow == overflow_mode::refuse) {
        int fitting = format.shift;
        while (fitting <= 63 && bits_after(fitting) > out.bits)
            fitting++;
        refuse("out_type is {}, but these taps can give sums of {} bits: use {}a wider "
               "type, or overflow saturate or wrap",
               out.name,
               bits_after(format.shift),
               fitting <= 63 ? fmt::format("shift={}, ", fitting) : "");
    }
    return q;
}

} // namespace gr::fastconv::integer
