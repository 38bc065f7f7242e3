// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>

namespace gr::fastconv::simd {

/*!
 * y[n] = mean + scale sum_{k <= n} (x[k] - x[k - lag]) for \p count floats, in one
 * channel or in two that take turns. Each channel's \p mean moves on to the end.
 */
void running_mean(const float* x,
                  size_t lag,
                  size_t count,
                  size_t channels,
                  float scale,
                  double* mean,
                  float* y);

/*!
 * y[n] = alpha x[n] + (1 - alpha) y[n - 1], for \p count items of \p channels floats.
 * \p state is the latest item. A channel whose output is not finite restarts from zero.
 */
void one_pole(
    const float* x, size_t count, size_t channels, double alpha, double* state, float* y);

} // namespace gr::fastconv::simd
