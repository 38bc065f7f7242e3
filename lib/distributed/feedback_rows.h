// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/da_iir_filter.h>

#include "core/arguments.h"

namespace gr::fastconv::integer {

//! The rows of a, from a language whose numbers can hold an a[0] of 2^31.
inline kernel::da_iir_filter::taps_type
feedback_rows(const std::vector<std::vector<double>>& a)
{
    kernel::da_iir_filter::taps_type rows(a.size());
    for (size_t row = 0; row < a.size(); row++) {
        for (size_t l = 0; l < a[row].size(); l++) {
            const double value = a[row][l];
            const bool fits = l == 0 ? value >= 1 && value <= 0x1p31
                                     : value >= -0x1p31 && value < 0x1p31;
            if (!fits || value != std::floor(value))
                refuse("a[{}][{}] is {}, but must be {}",
                       row,
                       l,
                       value,
                       l == 0 ? "a power of two, from 1 to 2^31"
                              : "a whole number of 32 bits");
            rows[row].push_back(value == 0x1p31 ? kernel::da_iir_filter::q31_one
                                                : int32_t(value));
        }
    }
    return rows;
}

} // namespace gr::fastconv::integer
