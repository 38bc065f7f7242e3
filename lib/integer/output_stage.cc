// SPDX-License-Identifier: GPL-3.0-or-later
#include "integer/output_stage.h"

#include "core/arguments.h"
#include "core/log.h"

namespace gr::fastconv::integer {

simd::quantiser make_quantiser(int shift,
                               rounding_mode rounding,
                               overflow_mode overflow,
                               sample_type out_type,
                               int out_bits)
{
    const number_format out = format_of(out_type);
    in_range("out_bits", out_bits, 0, out.is_float ? 64 : int64_t(out.bits));
    simd::quantiser q;
    q.bits = out_bits > 0 ? out_bits : int(out.bits);
    q.saturates = overflow == overflow_mode::saturate;
    q.may_overflow = !out.is_float || out_bits > 0;
    if (rounding == rounding_mode::none) {
        if (q.may_overflow)
            refuse("rounding is none, but must be floor, half_up or half_even unless "
                   "out_type is a float and out_bits is 0");
        q.scale = std::ldexp(1.0, -shift);
        return q;
    }
    q.shift = shift;
    if (shift > 0 && rounding != rounding_mode::floor) {
        q.tie_breaker = rounding == rounding_mode::half_even;
        q.bias = (int128(1) << (shift - 1)) - q.tie_breaker;
    }
    return q;
}

output_stage::output_stage(range sums,
                           const fixed_point& format,
                           sample_type out_type,
                           int most_shift)
    : d_out_type(out_type),
      // A narrow sum leaves room for rounding, and for what its parts overshoot.
      d_is_wide(sums.bits() > 61 || format.shift > 63)
{
    in_range("shift", format.shift, 0, most_shift);
    const auto with_shift = [&](int shift) {
        return make_quantiser(
            shift, format.rounding, format.overflow, out_type, format.out_bits);
    };
    const auto bits_after = [&](int shift) {
        const simd::quantiser q = with_shift(shift);
        return int(range{ q.round(sums.low), q.round(sums.high) }.bits());
    };
    d_quantiser = with_shift(format.shift);
    d_quantiser.may_overflow &= bits_after(format.shift) > d_quantiser.bits;
    if (!d_quantiser.may_overflow || format.overflow != overflow_mode::refuse)
        return;
    int fitting = format.shift;
    while (fitting <= most_shift && bits_after(fitting) > d_quantiser.bits)
        fitting++;
    refuse(
        "{}, but these taps can give sums of {} bits: to keep the gain, set overflow to "
        "saturate or wrap, or take a wider output{}",
        format.out_bits > 0 ? fmt::format("out_bits is {}", format.out_bits)
                            : fmt::format("out_type is {}", format_of(out_type).name),
        bits_after(format.shift),
        fitting <= most_shift ? fmt::format("; to lower it, use shift={}", fitting) : "");
}

size_t
output_stage::write(const void* real, const void* imag, size_t count, std::byte*& y) const
{
    if (format_of(d_out_type).parts == 1)
        imag = nullptr;
    std::byte* const first =
        std::exchange(y, y + count * item_format{ d_out_type }.bytes());
    return with_part_type(d_out_type, [&](auto part) {
        const auto run = [&](auto sum) {
            using sums = const decltype(sum)*;
            return simd::output_stage<decltype(part)>::run(
                d_quantiser,
                static_cast<sums>(real),
                static_cast<sums>(imag),
                count,
                reinterpret_cast<decltype(part)*>(first));
        };
        return d_is_wide ? run(int128()) : run(int64_t());
    });
}

void overflow_count::add(size_t count, const simd::quantiser& q)
{
    if (total == 0 && count > 0)
        warn(fmt::format("an output of an exact filter did not fit {} bits and {}; "
                         "overflows() counts such outputs",
                         q.bits,
                         q.saturates ? "saturated" : "wrapped"));
    total += count;
}

} // namespace gr::fastconv::integer
