// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>

namespace gr::fastconv::simd {

//! How many values at the end of \p x are whole numbers.
size_t trailing_whole(const float* x, size_t count);

//! Rounds each value to the nearest multiple of \p step, a power of two.
void round_to(float step, float* x, size_t count);

} // namespace gr::fastconv::simd
