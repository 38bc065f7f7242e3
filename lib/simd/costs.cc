// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/costs.h"

#include "simd/target.h"

#include <array>

namespace gr::fastconv::simd {

cost_table& costs()
{
    static cost_table active = {
#define COST(name, ...) std::array<double, 5>{ __VA_ARGS__ }[size_t(active_target())],
#include "simd/costs.inc"
#undef COST
    };
    return active;
}

} // namespace gr::fastconv::simd
