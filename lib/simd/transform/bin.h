// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <complex>
#include <cstddef>

namespace gr::fastconv::simd {

//! y[m] = sum_n (re[n] + j im[n]) x[m * length + n], for \p count blocks of \p length
//! samples.
void bin_sums(const float* x,
              size_t length,
              size_t count,
              const float* re,
              const float* im,
              std::complex<float>* y);

} // namespace gr::fastconv::simd
