// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/tape.h"
#include "simd/integer/fixed_point.h"

#include <array>

namespace gr::fastconv::integer {

//! The multiples of a coefficient by any byte, signed or not.
class byte_table
{
public:
    explicit byte_table(int64_t coefficient)
    {
        for (size_t i = 0; i < d_multiples.size(); i++)
            d_multiples[i] = coefficient * (int64_t(i) - 128);
    }

    //! The product with an operand of so many Bytes, by a look-up for each.
    template <size_t Bytes, class Sum>
    Sum times(int64_t operand) const
    {
        const int64_t* const by_byte = &d_multiples[128];
        Sum product = by_byte[operand >> 8 * (Bytes - 1)];
        for (size_t byte = Bytes - 1; byte-- > 0;)
            product = product * 256 + by_byte[uint8_t(operand >> 8 * byte)];
        return product;
    }

private:
    std::array<int64_t, 384> d_multiples{};
};

/*!
 * One recursive section on one channel, with no multiplication.
 *
 * Hardware addresses its tables with one bit of each operand. Here the same bits are
 * taken eight of one operand at a time, so the newest output is one look-up from the
 * next.
 */
class da_section
{
public:
    static constexpr size_t longest_piece = 256;

    da_section(const std::vector<int32_t>& b,
               const std::vector<int32_t>& a,
               simd::quantiser q)
        : d_forward(b.begin(), b.end()),
          d_quantiser(q),
          d_inputs(b.size() - 1, longest_piece),
          d_outputs(a.size() - 1, longest_piece)
    {
        for (size_t l = 1; l < a.size(); l++)
            d_feedback.emplace_back(-int64_t(a[l]));
    }

    //! Room for the next piece.
    int64_t* inputs(size_t count) { return d_inputs.extend(count); }

    //! Filters that piece, and sets a flag for each output that overflows.
    template <size_t Bytes, class Out>
    const int64_t* run(size_t count, bool* overflowed)
    {
        using sum_type =
            std::conditional_t<Bytes <= 2 && sizeof(Out) <= 2, int64_t, int128>;
        sum_type sums[longest_piece];
        std::fill_n(sums, count, 0);
        const int64_t* x = d_inputs.end() - count;
        for (const byte_table& b : d_forward) {
            for (size_t n = 0; n < count; n++)
                sums[n] += b.times<Bytes, sum_type>(x[n]);
            x--;
        }

        const simd::quantiser q = d_quantiser;
        const int64_t highest = q.highest();
        const byte_table* const a = d_feedback.data();
        const size_t order = d_feedback.size();
        int64_t* const y = d_outputs.extend(count);
        int64_t latest = order > 0 ? y[-1] : 0;
        for (size_t n = 0; n < count; n++) {
            sum_type sum = sums[n];
            for (size_t l = 1; l < order; l++)
                sum += a[l].times<sizeof(Out), sum_type>((y + n)[-1 - ptrdiff_t(l)]);
            if (order > 0)
                sum += a[0].times<sizeof(Out), sum_type>(latest);
            // A branch keeps the rare overflow out of the chain from output to output.
            const sum_type rounded = q.round(sum);
            if (__builtin_expect(rounded >= -highest - 1 && rounded <= highest, 1))
                y[n] = latest = int64_t(rounded);
            else
                y[n] = latest = q.fit(rounded, overflowed[n]);
        }
        return y;
    }

    const simd::quantiser& quantiser() const { return d_quantiser; }

    void clear()
    {
        d_inputs.clear();
        d_outputs.clear();
    }

    void continue_from(const da_section& former)
    {
        d_inputs.continue_from(former.d_inputs);
        d_outputs.continue_from(former.d_outputs);
    }

private:
    std::vector<byte_table> d_forward;
    std::vector<byte_table> d_feedback; // negated, from a[1] on
    simd::quantiser d_quantiser;
    tape<int64_t> d_inputs;
    tape<int64_t> d_outputs;
};

} // namespace gr::fastconv::integer
