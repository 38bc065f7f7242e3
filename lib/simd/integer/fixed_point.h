// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>

namespace gr::fastconv {

__extension__ using int128 = __int128;
__extension__ using uint128 = unsigned __int128;

namespace simd {

//! The fixed-point output stage: round((sum) / 2^shift), saturated or wrapped to a type.
struct quantiser {
    int shift = 0;
    int64_t bias = 0;        //!< added before the shift
    int64_t tie_breaker = 0; //!< 1 to add the quotient's lowest bit as well
    bool saturates = false;
    bool may_overflow = true;

    template <class Sum>
    Sum round(Sum sum) const
    {
        return (sum + bias + (sum >> shift & tie_breaker)) >> shift;
    }

    //! Sets \p overflowed if the result does not fit.
    template <class Out, class Sum>
    Out apply(Sum sum, bool& overflowed) const
    {
        const Sum rounded = round(sum);
        if constexpr (std::is_integral_v<Out>) {
            using limits = std::numeric_limits<Out>;
            const Sum clamped =
                std::min<Sum>(std::max<Sum>(rounded, limits::min()), limits::max());
            overflowed |= clamped != rounded;
            return Out(saturates ? clamped : rounded);
        } else {
            return Out(rounded);
        }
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
