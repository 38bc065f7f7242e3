// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "probe.h"
#include "simd/costs.h"

namespace gr::fastconv::costs {

struct entry {
    const char* name;
    double simd::cost_table::*value;
};

inline constexpr entry entries[] = {
#define COST(name, ...) { #name, &simd::cost_table::name },
#include "simd/costs.inc"
#undef COST
};

//! Times all probes, and changes the active table to the one that predicts them best.
//! Returns each probe's new estimate over its time.
std::vector<double> fit_costs(const probes& all);

} // namespace gr::fastconv::costs
