// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/simd.h>

#include "simd/target.h"

namespace gr::fastconv {

std::string simd_target() { return simd::name_of(simd::active_target()); }

std::vector<std::string> simd_targets()
{
    std::vector<std::string> names;
    for (const simd::target target : simd::supported_targets())
        names.emplace_back(simd::name_of(target));
    return names;
}

} // namespace gr::fastconv
