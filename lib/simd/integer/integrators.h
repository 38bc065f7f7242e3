// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <cstdint>

namespace gr::fastconv::simd {

inline constexpr size_t most_lane_stages = 8;

/*!
 * N integrators, with L consecutive samples in the lanes. Each lane integrates every Lth
 * sample, and the lanes are joined only where an output is wanted:
 *
 *     1 / (1 - z^-1)^N = (1 + z^-1 + ... + z^-(L-1))^N / (1 - z^-L)^N
 *
 * All arithmetic wraps. Both arrays have an aligned vector for each stage, which ends
 * with the parts of the newest sample.
 */
struct lane_integrators {
    size_t stages;
    size_t parts;            //!< of a sample
    const uint64_t* weights; //!< that join the lanes of all stages into an output
    uint64_t* state;
};

//! Takes \p count samples. Writes the parts of an output after the \p first of them, and
//! then after every \p step more.
template <class Raw>
void integrate(const lane_integrators& cascade,
               const Raw* x,
               size_t count,
               size_t first,
               size_t step,
               uint64_t* y);

} // namespace gr::fastconv::simd
