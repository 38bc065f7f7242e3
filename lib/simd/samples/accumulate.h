// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <complex>
#include <cstddef>

namespace gr::fastconv::simd {

//! y[n] += x[n]
void accumulate(const float* x, size_t count, float* y);

inline void accumulate(const std::complex<float>* x, size_t count, std::complex<float>* y)
{
    accumulate(reinterpret_cast<const float*>(x), 2 * count, reinterpret_cast<float*>(y));
}

template <class Integer>
void accumulate(const Integer* x, size_t count, Integer* y)
{
    for (size_t n = 0; n < count; n++)
        y[n] += x[n];
}

} // namespace gr::fastconv::simd
