// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "blocks/pmt_values.h"

#include <gnuradio/fastconv/fir_block.h>

namespace gr::fastconv {

//! A block's name with its suffix, such as "fir_filter_ccf", for the log.
template <class... Types>
std::string suffixed(const char* name)
{
    const auto letter = [](auto value) {
        using T = decltype(value);
        return std::is_same_v<T, int16_t>      ? 's'
               : std::is_same_v<T, float>      ? 'f'
               : std::is_same_v<T, double>     ? 'd'
               : std::is_same_v<T, gr_complex> ? 'c'
                                               : 'z';
    };
    return name + std::string{ '_', letter(Types())... };
}

template <class Kernel>
void taps_block<Kernel>::apply_taps(const pmt::pmt_t& value)
{
    set_taps(from_pmt<taps_type>(payload(value, "taps")));
}

} // namespace gr::fastconv
