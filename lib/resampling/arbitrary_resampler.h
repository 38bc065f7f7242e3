// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/arbitrary_resampler.h>

#include "core/arguments.h"
#include "resampling/phase_bank.h"

namespace gr::fastconv::kernel {

template <class T, class TAP_T>
struct arbitrary_resampler<T, TAP_T>::impl {
    using bank = resampling::phase_bank<T, TAP_T>;

    resampling::output_times times;
    std::unique_ptr<bank> running;
};

inline double real_ratio(std::string_view name, double value)
{
    if (!(value >= 1.0 / max_rate_factor && value <= max_rate_factor))
        refuse("{} is {}, but must be from 2^-20 to 2^20", name, value);
    return value;
}

} // namespace gr::fastconv::kernel
