// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "signals.h"

#include <gnuradio/filter/fft_filter.h>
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

//! A stock FFT kernel takes only whole blocks, so it gets as many as fit the call, and at
//! least one.
template <class Kernel, class Tap, class Buffers>
contender stock_fft(const std::vector<Tap>& taps,
                    int decimation,
                    const Buffers& data,
                    size_t call,
                    role part = role::peer)
{
    const auto kernel = std::make_shared<Kernel>(decimation, taps);
    const size_t block = kernel->set_taps(taps);
    const size_t noutputs = std::max<size_t>(call / decimation / block, 1) * block;
    return { "stock fft", part, [=] {
                kernel->filter(int(noutputs), data.in(), data.out());
                return noutputs * decimation;
            } };
}

} // namespace bench
