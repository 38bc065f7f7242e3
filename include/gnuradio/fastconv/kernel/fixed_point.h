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
    sample_type in_type = sample_type::s16;   //!< s8, s16, s32, sc8, sc16 or sc32
    std::optional<sample_type> out_type = {}; //!< if none, s64 or sc64
    int decimation = 1;                       //!< 1 to 2^20
    int shift = 0;                            //!< the sum is divided by 2^shift; 0 to 63
    rounding_mode rounding = rounding_mode::floor;
    overflow_mode overflow = overflow_mode::refuse;
    int out_bits = 0; //!< the width at which overflow is judged; 0 for that of the type
    int interpolation = 1; //!< 1 to 4,096
    int phase = 0;         //!< which of each `decimation` outputs is kept, from 0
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
