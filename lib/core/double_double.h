// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// Numbers of 32 digits, each the sum of two doubles (Dekker, 1971). The error of a sum is
// relative to its terms, not to its result.

#include <cmath>
#include <complex>

namespace gr::fastconv {

struct double_double {
    double high = 0, low = 0;

    static double_double of(long double x)
    {
        return { double(x), double(x - double(x)) };
    }
    long double rounded() const { return static_cast<long double>(high) + low; }

    //! For a \p low that is no larger than \p high.
    static double_double sum(double high, double low)
    {
        const double total = high + low;
        return { total, low - (total - high) };
    }

    double_double operator-() const { return { -high, -low }; }

    double_double operator+(double_double b) const
    {
        const double total = high + b.high, of_b = total - high;
        return sum(total, (high - (total - of_b)) + (b.high - of_b) + (low + b.low));
    }

    double_double operator*(double_double b) const
    {
        const double product = high * b.high;
        return sum(product,
                   std::fma(high, b.high, -product) + (high * b.low + low * b.high));
    }
};

struct complex_double_double {
    double_double re, im;

    static complex_double_double of(std::complex<long double> z)
    {
        return { double_double::of(z.real()), double_double::of(z.imag()) };
    }
    std::complex<long double> rounded() const { return { re.rounded(), im.rounded() }; }

    complex_double_double operator+(const complex_double_double& b) const
    {
        return { re + b.re, im + b.im };
    }

    complex_double_double operator*(const complex_double_double& b) const
    {
        return { re * b.re + -(im * b.im), re * b.im + im * b.re };
    }
};

} // namespace gr::fastconv
