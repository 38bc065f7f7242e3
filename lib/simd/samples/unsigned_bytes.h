// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <cstdint>

namespace gr::fastconv::simd {

//! y[n] = (x[n] - 127.5) / 127.5, which VOLK lacks.
void widen_unsigned(const uint8_t* x, size_t count, float* y);

} // namespace gr::fastconv::simd
