// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "simd/parts.h"

#include <complex>
#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace gr::fastconv {

inline constexpr double pi = 3.141592653589793238462643383279502884;

template <class T>
bool is_finite(T value)
{
    return std::isfinite(std::real(value)) && std::isfinite(std::imag(value));
}

//! \p value as a T; its real part, if T is real.
template <class T, class Complex>
T as(Complex value)
{
    if constexpr (is_complex<T>)
        return T(value);
    else
        return T(value.real());
}

constexpr size_t ceil_div(size_t n, size_t divisor)
{
    return (n + divisor - 1) / divisor;
}

constexpr size_t round_up(size_t n, size_t step) { return ceil_div(n, step) * step; }

//! n modulo \p modulus, never negative.
constexpr size_t floor_mod(int64_t n, size_t modulus)
{
    const int64_t remainder = n % int64_t(modulus);
    return remainder < 0 ? remainder + modulus : remainder;
}

constexpr int64_t floor_div(int64_t n, size_t divisor)
{
    return (n - int64_t(floor_mod(n, divisor))) / int64_t(divisor);
}

//! floor((n * numerator + bias) / denominator), with no overflow in the product.
constexpr uint64_t
rescale(uint64_t n, uint64_t numerator, uint64_t denominator, uint64_t bias = 0)
{
    if (denominator == 1)
        return n * numerator + bias;
    return n / denominator * numerator +
           (n % denominator * numerator + bias) / denominator;
}

constexpr unsigned ceil_log2(uint64_t n)
{
    unsigned bits = 0;
    while (bits < 64 && (uint64_t(1) << bits) < n)
        bits++;
    return bits;
}

constexpr size_t ceil_pow2(size_t n) { return size_t(1) << ceil_log2(n); }

constexpr size_t reverse_bits(size_t value, unsigned bits)
{
    size_t reversed = 0;
    for (unsigned bit = 0; bit < bits; bit++)
        reversed = reversed << 1 | (value >> bit & 1);
    return reversed;
}

//! The standard product looks for infinities, which takes several times as long.
inline std::complex<double> times(std::complex<double> a, std::complex<double> b)
{
    return { a.real() * b.real() - a.imag() * b.imag(),
             a.real() * b.imag() + a.imag() * b.real() };
}

} // namespace gr::fastconv
