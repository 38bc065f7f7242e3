// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/aligned_vector.h"

#include <cstdint>

namespace gr::fastconv::cic {

/*!
 * The weights of simd::lane_integrators, for vectors of \p width.
 *
 * The output is sum_k b[k] V[t - k], where b is N boxcars of L ones convolved, and V the
 * last stage. Its value m vectors ago is (1 - D)^m V, and the difference D of a stage is
 * the stage before it. So stage N - 1 - i of the lane of age l has the weight
 *
 *     (-1)^i sum_m binomial(m, i) b[l + m L]
 */
inline aligned_vector<uint64_t> lane_weights(size_t stages, size_t parts, size_t width)
{
    const size_t abreast = width / parts;
    std::vector<uint64_t> b(stages * abreast);
    b[0] = 1;
    for (size_t stage = 0; stage < stages; stage++)
        for (size_t k = b.size(); k-- > 0;)
            for (size_t lag = 1; lag < abreast && lag <= k; lag++)
                b[k] += b[k - lag];

    aligned_vector<uint64_t> weights(stages * width);
    std::vector<uint64_t> power(stages); // the coefficients of (1 - D)^m
    power[0] = 1;
    for (size_t m = 0; m < stages; m++) {
        for (size_t i = 0; i <= m; i++)
            for (size_t lane = 0; lane < width; lane++)
                weights[(stages - 1 - i) * width + lane] +=
                    power[i] * b[(width - 1 - lane) / parts + m * abreast];
        for (size_t i = stages - 1; i > 0; i--)
            power[i] -= power[i - 1];
    }
    return weights;
}

} // namespace gr::fastconv::cic
