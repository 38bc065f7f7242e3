// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/arithmetic.h"
#include "integer/shift_ring.h"

#include <array>

namespace gr::fastconv::integer {

inline constexpr int most_fermat_bits = 64;

//! The root sqrt(2) has order 4 b modulo 2^b + 1.
constexpr size_t longest_fermat_transform(int bits) { return 4 * size_t(bits); }

//! The b of the least of F3 to F6 that holds sums up to \p bound and has this length; or
//! 0.
inline int fermat_bits_for(int128 bound, size_t length = 1)
{
    for (int bits = 8; bits <= most_fermat_bits; bits *= 2)
        if (bound <= int128(1) << (bits - 1) && length <= longest_fermat_transform(bits))
            return bits;
    return 0;
}

//! Cyclic convolution modulo 2^b + 1. The transforms only shift and add.
template <class S, class Word>
class fermat_convolver final : public fir::cyclic_convolver<S>
{
public:
    fermat_convolver(size_t length, int bits)
        : d_ring(bits), d_bits(bits), d_length(length)
    {
    }

    size_t spectrum_bytes() const override
    {
        return round_up(d_length * sizeof(Word), cache_line);
    }

    void prepare(const int32_t* taps, std::byte* spectrum) const override
    {
        transform(taps, words(spectrum));
        const int over_length = (2 * d_bits - int(ceil_log2(d_length))) % (2 * d_bits);
        for (size_t k = 0; k < d_length; k++)
            words(spectrum)[k] = d_ring.shifted(words(spectrum)[k], over_length);
    }

    void forward(const typename S::in* x, std::byte* spectrum) const override
    {
        transform(x, words(spectrum));
    }

    void multiply_sum(const std::byte* const* a,
                      const std::byte* const* b,
                      size_t terms,
                      std::byte* sum) const override
    {
        for (size_t term = 0; term < terms; term++)
            for (size_t k = 0; k < d_length; k++)
                words(sum)[k] =
                    d_ring.reduce((term > 0 ? words(sum)[k] : 0) +
                                  d_ring.reduce(words(a[term])[k] * words(b[term])[k]));
    }

    void inverse(std::byte* spectrum, size_t skip, typename S::out* y) const override
    {
        Word* const x = words(spectrum);
        for (size_t half = 1; half < d_length; half *= 2)
            butterflies(x, half, [&](Word& a, Word& b, size_t exponent) {
                const Word turned = times_root(b, exponent == 0 ? 0 : order() - exponent);
                b = d_ring.reduce(a - turned);
                a = d_ring.reduce(a + turned);
            });
        std::copy(x + skip, x + d_length, y);
    }

    void convolve(const typename S::in* x,
                  const std::byte* taps,
                  std::byte* work,
                  size_t skip,
                  typename S::out* y) const override
    {
        forward(x, work);
        multiply_sum(&work, &taps, 1, work);
        inverse(work, skip, y);
    }

private:
    static Word* words(std::byte* spectrum) { return reinterpret_cast<Word*>(spectrum); }
    static const Word* words(const std::byte* spectrum)
    {
        return reinterpret_cast<const Word*>(spectrum);
    }

    size_t order() const { return longest_fermat_transform(d_bits); }

    //! value * sqrt(2)^exponent, where sqrt(2) = 2^(3b/4) - 2^(b/4).
    Word times_root(Word value, size_t exponent) const
    {
        value = d_ring.shifted(value, int(exponent / 2));
        if (exponent % 2 == 0)
            return value;
        return d_ring.reduce(d_ring.shifted(value, 3 * d_bits / 4) -
                             d_ring.shifted(value, d_bits / 4));
    }

    template <class Butterfly>
    void butterflies(Word* x, size_t half, Butterfly&& each) const
    {
        const size_t step = order() / (2 * half);
        for (Word* group = x; group < x + d_length; group += 2 * half)
            for (size_t k = 0; k < half; k++)
                each(group[k], group[k + half], k * step);
    }

    //! Decimation in frequency, which leaves the order that inverse() starts from.
    template <class T>
    void transform(const T* samples, Word* x) const
    {
        for (size_t n = 0; n < d_length; n++)
            x[n] = d_ring.from_integer(samples[n]);
        for (size_t half = d_length / 2; half > 0; half /= 2)
            butterflies(x, half, [&](Word& a, Word& b, size_t exponent) {
                const Word difference = d_ring.reduce(a - b);
                a = d_ring.reduce(a + b);
                b = times_root(difference, exponent);
            });
    }

    shift_ring<Word, 1> d_ring;
    int d_bits;
    size_t d_length;
};

template <class S>
std::unique_ptr<fir::cyclic_convolver<S>> make_fermat_convolver(size_t length, int bits)
{
    if (bits <= 32)
        return std::make_unique<fermat_convolver<S, int64_t>>(length, bits);
    return std::make_unique<fermat_convolver<S, int128>>(length, bits);
}

} // namespace gr::fastconv::integer
