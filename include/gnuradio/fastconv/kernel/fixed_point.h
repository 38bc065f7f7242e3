// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/filter.h>

#include <initializer_list>
#include <optional>

namespace gr::fastconv {

//! Wide enough for every modulus in use, such as 2^64 + 1.
__extension__ using uint128 = unsigned __int128;

//! Real taps, or complex ones if `imag` has as many values as `real`.
struct FASTCONV_API integer_taps {
    std::vector<int32_t> real;
    std::vector<int32_t> imag;

    integer_taps(std::vector<int32_t> real = {}, std::vector<int32_t> imag = {})
        : real(std::move(real)), imag(std::move(imag))
    {
    }
    integer_taps(std::initializer_list<int32_t> real) : real(real) {}

    //! Complex taps from rows of a real part and an imaginary one.
    static integer_taps from_pairs(const std::vector<std::vector<int32_t>>& pairs);

    bool operator==(const integer_taps& other) const
    {
        return real == other.real && imag == other.imag;
    }
};

//! Where a quotient goes: down, or to the nearest integer with ties up or to the even
//! one. With `none`, a float output is the nearest float to the quotient itself.
enum class rounding_mode { floor, half_up, half_even, none };

//! `refuse` rejects taps with which any input could overflow the output type.
enum class overflow_mode { refuse, saturate, wrap };

//! The types of an exact filter, and how its exact sum becomes an output.
struct FASTCONV_API fixed_point {
    //! s8, s16 or s32, or the complex sc8, sc16 or sc32
    sample_type in_type = sample_type::s16;

    //! s8 to s64 or f32; or sc8 to sc64 or fc32, if the input or the taps are complex. By
    //! default ("auto" in Python), s64 or sc64.
    std::optional<sample_type> out_type = {};

    //! keeps one output in this many; 1 to 2^20
    int decimation = 1;

    //! divides the sum by 2^shift; 0 to 63, or to 127 in a CIC filter
    int shift = 0;

    //! floor, half_up or half_even; or none, which keeps the fraction in a float output
    rounding_mode rounding = rounding_mode::floor;

    //! refuse, saturate or wrap
    overflow_mode overflow = overflow_mode::refuse;

    //! the width at which overflow is judged, up to that of out_type; 0 means that width
    int out_bits = 0;

    //! the samples that each input becomes, of which all but the first are zeros; 1 to
    //! 4,096
    int interpolation = 1;

    //! which output is kept of each group that the decimation makes; from 0
    int phase = 0;
};

//! How an exact convolution is computed. All give the same integers.
enum class integer_method {
    automatic,
    direct,      //!< multiply and add; for filters only
    prime,       //!< transforms modulo one or two primes
    fermat,      //!< transforms modulo 2^b + 1, by shifts and adds
    mersenne,    //!< transforms modulo 2^p - 1; for cyclic convolution only
    rectangular, //!< nested short algorithms; for cyclic convolution only
};

//! What a sample v stands for: v itself, or 2 v + 1.
enum class sample_coding { twos, odd };

} // namespace gr::fastconv
