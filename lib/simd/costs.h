// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

namespace gr::fastconv::simd {

//! One column of costs.inc. Every estimate of a time is a sum of multiples of these.
struct cost_table {
#define COST(name, avx512, avx2, ssse3, neon, scalar) double name;
#include "simd/costs.inc"
#undef COST
};

//! Those of the active target. Only the tool that measures them writes here.
cost_table& costs();

/*!
 * Whether \p cost is far enough below \p simpler to switch to its method. Estimates err,
 * and what is less simple needs larger calls, more cache or a longer set-up.
 */
inline bool is_worthwhile(double cost, double simpler) { return 1.05 * cost < simpler; }

} // namespace gr::fastconv::simd
