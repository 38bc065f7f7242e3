// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "resampling/phase_rows.h"

namespace gr::fastconv::resampling {

//! Taps at `phases` times the input rate, joined by straight lines. The last is held, as
//! in the stock block.
template <class Tap>
struct joined_taps {
    const std::vector<Tap>& taps;
    size_t phases;

    //! In inputs.
    size_t length() const { return ceil_div(taps.size(), phases); }

    sloped<Tap> operator()(size_t phase, size_t lag) const
    {
        const size_t k = lag * phases + phase;
        if (k >= taps.size())
            return {};
        return { taps[k], k + 1 < taps.size() ? taps[k + 1] - taps[k] : Tap() };
    }
};

} // namespace gr::fastconv::resampling
