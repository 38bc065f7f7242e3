// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "simd/costs.h"

#include <cstddef>
#include <optional>
#include <vector>

namespace gr::fastconv::fir {

//! Beyond these, factoring would take long and gain nothing.
inline constexpr size_t most_rank = 20, most_factored_taps = 1 << 18;

//! The highest rank whose `cost(rank)` is worthwhile beside \p plain; or 0.
template <class Cost>
size_t affordable_rank(double plain, Cost cost)
{
    size_t rank = 0;
    while (rank < most_rank && simd::is_worthwhile(cost(rank + 1), plain))
        rank++;
    return rank;
}

//! A matrix as the sum of `rank` products of a column and a row.
template <class Tap>
struct factors {
    size_t rank = 0;
    size_t width = 0;
    std::vector<Tap> weights; //!< `rank` for each row of the matrix
    std::vector<Tap> shapes;  //!< `rank` rows of `width`

    //! Both are 0 beyond the rank.
    Tap weight(size_t row, size_t r) const
    {
        return r < rank ? weights[row * rank + r] : Tap();
    }
    Tap shape(size_t r, size_t column) const
    {
        return r < rank ? shapes[r * width + column] : Tap();
    }
};

/*!
 * Factors filters of \p length taps, which lie end to end and are cut into rows of \p
 * width.
 *
 * The rank is the least, up to \p most, at which each response is within -130 dB of the
 * peak gain at every frequency, the error power is 123 dB down, and no tap is off by so
 * much that a click beside it would swamp the rest.
 */
template <class Tap>
std::optional<factors<Tap>>
factor(const std::vector<Tap>& taps, size_t length, size_t width, size_t most);

//! For an interpolator's rows of \p length. Their last taps may be padding, so those stay
//! exact, as a term of their own.
template <class Tap>
std::optional<factors<Tap>>
factor_rows(const std::vector<Tap>& taps, size_t length, size_t most);

/*!
 * For filters that take every \p stride th tap, and whose rows of \p width may begin at
 * any of them. Row n of the matrix is the taps n, n + stride, and so on.
 */
template <class Tap>
std::optional<factors<Tap>>
factor_windows(const std::vector<Tap>& taps, size_t stride, size_t width, size_t most);

} // namespace gr::fastconv::fir
