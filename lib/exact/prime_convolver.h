// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/shared_table.h"
#include "exact/ntt_roots.h"
#include "fir/engines/arithmetic.h"
#include "simd/integer/fixed_point.h"
#include "simd/target.h"

namespace gr::fastconv::integer {

//! The primes whose product tells all sums up to \p bound apart, with a margin for
//! rounding.
inline size_t primes_for(int128 bound) { return bound < primes[0] / 2 - 1024 ? 1 : 2; }

inline int128 product_of_primes(size_t count)
{
    return int128(primes[0]) * (count == 2 ? primes[1] : 1);
}

/*!
 * Cyclic convolution modulo one prime, or modulo two side by side. From residues r0 and
 * r1, the Chinese remainder theorem gives the sum r0 + p0 ((r1 - r0) / p0 modulo p1).
 */
template <class S>
class prime_convolver final : public fir::cyclic_convolver<S>
{
    using in = typename S::in;
    using out = typename S::out;

public:
    prime_convolver(size_t length, size_t nprimes) : d_length(length)
    {
        d_roots.push_back(shared_table<ntt_roots, primes[0]>(length));
        if (nprimes == 2)
            d_roots.push_back(shared_table<ntt_roots, primes[1]>(length));
    }

    size_t spectrum_bytes() const override
    {
        return d_roots.size() * d_length * sizeof(double);
    }

    void prepare(const int32_t* taps, std::byte* spectrum) const override
    {
        for (size_t i = 0; i < d_roots.size(); i++) {
            simd::ntt<int32_t>::forward(plan(i), taps, part(spectrum, i));
            simd::ntt_scale(
                plan(i), inverse_modulo(int64_t(d_length), primes[i]), part(spectrum, i));
        }
    }

    void forward(const in* x, std::byte* spectrum) const override
    {
        for (size_t i = 0; i < d_roots.size(); i++)
            simd::ntt<in>::forward(plan(i), x, part(spectrum, i));
    }

    void multiply_sum(const std::byte* const* a,
                      const std::byte* const* b,
                      size_t terms,
                      const std::byte* addend,
                      std::byte* sum) const override
    {
        for (size_t i = 0; i < d_roots.size(); i++)
            simd::ntt_multiply_sum(
                plan(i),
                reinterpret_cast<const double* const*>(a),
                reinterpret_cast<const double* const*>(b),
                terms,
                addend ? reinterpret_cast<const double*>(addend) + i * d_length : nullptr,
                i * d_length,
                part(sum, i));
    }

    void inverse(std::byte* spectrum, size_t skip, out* y) const override
    {
        join(spectrum, d_length - skip, y, [&](size_t i, int64_t* residues) {
            simd::ntt_inverse(plan(i), part(spectrum, i), skip, residues);
        });
    }

    void convolve(const in* x,
                  const std::byte* taps,
                  std::byte* work,
                  size_t skip,
                  out* y) const override
    {
        join(work, d_length - skip, y, [&](size_t i, int64_t* residues) {
            simd::ntt<in>::convolve(plan(i),
                                    x,
                                    reinterpret_cast<const double*>(taps) + i * d_length,
                                    part(work, i),
                                    skip,
                                    residues);
        });
    }

private:
    simd::ntt_plan plan(size_t i) const { return d_roots[i]->plan(d_length); }
    double* part(std::byte* spectrum, size_t i) const
    {
        return reinterpret_cast<double*>(spectrum) + i * d_length;
    }

    //! The first residues wait in \p y, and the second in the part of \p work that is
    //! done with.
    template <class Compute>
    void join(std::byte* work, size_t count, out* y, Compute&& compute) const
    {
        auto* const low = reinterpret_cast<int64_t*>(y);
        auto* const high = reinterpret_cast<int64_t*>(work);
        compute(0, low);
        const bool two = d_roots.size() == 2;
        if (two) {
            compute(1, high);
            simd::ntt_second_digit(plan(1), d_over_first_prime, low, count, high);
        }
        for (size_t n = two || sizeof(out) > sizeof(int64_t) ? count : 0; n-- > 0;) {
            int64_t digit = 0;
            std::memcpy(&digit, low + n, sizeof(digit));
            y[n] = digit + (two ? out(high[n]) * primes[0] : 0);
        }
    }

    size_t d_length;
    std::vector<std::shared_ptr<const ntt_roots>> d_roots;
    int64_t d_over_first_prime = inverse_modulo(primes[0], primes[1]);
};

} // namespace gr::fastconv::integer
