// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace gr::fastconv {

__extension__ using int128 = __int128;
__extension__ using uint128 = unsigned __int128;

namespace simd {

//! The fixed-point output stage: round(sum / 2^shift), saturated or wrapped to a width.
struct quantiser {
    int shift = 0;
    int128 bias = 0;         //!< added before the shift
    int64_t tie_breaker = 0; //!< 1 to add the quotient's lowest bit as well
    int bits = 64;
    bool saturates = false;
    bool may_overflow = true;
    double scale = 1; //!< of a float output, in place of a shift

    int64_t round(int64_t sum) const
    {
        return (sum + int64_t(bias) + (sum >> shift & tie_breaker)) >> shift;
    }

    //! A sum may fill all its bits, so the bias goes to the remainder.
    int128 round(int128 sum) const
    {
        const int128 quotient = sum >> shift;
        const uint128 remainder = uint128(sum) - (uint128(quotient) << shift);
        return quotient + int128((remainder + bias + (quotient & tie_breaker)) >> shift);
    }

    int64_t highest() const { return INT64_MAX >> (64 - bits); }

    //! Sets \p overflowed if the \p rounded sum does not fit.
    template <class Sum>
    int64_t fit(Sum rounded, bool& overflowed) const
    {
        const Sum clamped =
            std::min<Sum>(std::max<Sum>(rounded, -highest() - 1), highest());
        overflowed |= clamped != rounded;
        return saturates ? int64_t(clamped)
                         : int64_t(uint64_t(rounded) << (64 - bits)) >> (64 - bits);
    }

    template <class Out, class Sum>
    Out convert(Sum value) const
    {
        if constexpr (std::is_integral_v<Out>)
            return Out(value);
        else
            return Out(Out(value) * scale);
    }
};

//! Puts sums through the output stage, and returns the samples that overflowed.
template <class Out>
struct output_stage {
    //! \p imag is null for real samples.
    static size_t
    run(quantiser q, const int64_t* real, const int64_t* imag, size_t count, Out* y);
    static size_t
    run(quantiser q, const int128* real, const int128* imag, size_t count, Out* y);
};

//! Copies samples to a plane for each part, within [low, high]. Returns the samples
//! clamped.
template <class Raw, class In>
struct input_stage {
    //! \p imag is null for real samples.
    static size_t run(const Raw* x, size_t count, Raw low, Raw high, In* real, In* imag);
};

} // namespace simd
} // namespace gr::fastconv
