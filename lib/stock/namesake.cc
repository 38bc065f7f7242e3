// SPDX-License-Identifier: GPL-3.0-or-later
#include "stock/buffer_needs.h"

#include "core/as_stock.h"
#include "core/numbers.h"

#include <gnuradio/fastconv/kernel/arbitrary_resampler.h>

#include <volk/volk.h>

#include <algorithm>

namespace gr::fastconv::stock {
namespace {

template <class T, class Tap>
buffer_needs of_arbitrary_resampler(const kernel::filter& any)
{
    const auto& resampler =
        dynamic_cast<const kernel::pfb_arb_resampler<T, T, Tap>&>(any);
    const auto [up, down, lead] = resampler.rate();
    const auto whole_rate = size_t(float(double(up) / double(down)));
    const size_t phases = resampler.interpolation_rate();
    return { resampler.taps_per_filter(),
             whole_rate > 0 ? std::max(whole_rate, phases) : 1 };
}

} // namespace

size_t fft_outputs(size_t ntaps) { return 2 * ceil_pow2(ntaps) - ntaps + 1; }

buffer_needs buffer_needs_of(const std::string& name, const kernel::filter& kernel)
{
    const std::string family = name.substr(0, name.rfind('_'));
    const size_t ntaps = as_stock::ntaps(kernel);
    const auto [up, down, lead] = kernel.rate();

    if (family == "fir_filter" || family == "hilbert" || family == "filter_delay")
        return { ntaps, std::max<size_t>(volk_get_alignment() / sizeof(float), 1) };
    if (family == "fft_filter")
        return { 1, fft_outputs(ntaps) };
    if (family == "interp_fir_filter")
        return { ceil_div(ntaps, up), up };
    if (family == "freq_xlating_fir_filter")
        return { ntaps };
    if (name == "pfb_arb_resampler_ccc")
        return of_arbitrary_resampler<gr_complex, gr_complex>(kernel);
    if (name == "pfb_arb_resampler_ccf")
        return of_arbitrary_resampler<gr_complex, float>(kernel);
    if (name == "pfb_arb_resampler_fff")
        return of_arbitrary_resampler<float, float>(kernel);

    // This is an FFT filter and a rotator, so the filter's multiple shows on the input
    // alone.
    if (family == "freq_xlating_fft_filter")
        return { down * (fft_outputs(ntaps) - 1) + 1, 1, 2 * down * fft_outputs(ntaps) };

    // This has a buffer before each branch.
    constexpr size_t branch_items = 8192, most_branches = 64;
    if (family == "pfb_channelizer")
        return { 1, 1, branch_items * std::min<size_t>(down, most_branches) };
    return {};
}

} // namespace gr::fastconv::stock
