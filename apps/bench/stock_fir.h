// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "signals.h"

#include <gnuradio/filter/fir_filter.h>

namespace bench {

//! The stock direct-form kernel. \p data holds \p call inputs and as many as the taps.
template <class Sample, class Tap, class Buffers>
contender stock_fir(const std::vector<Tap>& taps,
                    size_t decimation,
                    const Buffers& data,
                    size_t call)
{
    const auto kernel =
        std::make_shared<gr::filter::kernel::fir_filter<Sample, Sample, Tap>>(taps);
    // Its rate does not depend on the call, and long filters would take minutes.
    const size_t noutputs = std::min(call / decimation, (size_t(1) << 26) / taps.size());
    return { "stock fir", role::peer, [=] {
                kernel->filterNdec(data.out(), data.in(), noutputs, decimation);
                return noutputs * decimation;
            } };
}

} // namespace bench
