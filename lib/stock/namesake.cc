// SPDX-License-Identifier: GPL-3.0-or-later
#include "stock/namesake.h"

#include "core/numbers.h"

#include <gnuradio/fastconv/kernel/arbitrary_resampler.h>
#include <gnuradio/fastconv/kernel/freq_xlating_fir_filter.h>

#include <volk/volk.h>

#include <algorithm>
#include <numeric>
#include <utility>

namespace gr::fastconv::stock {
namespace {

//! Calls \p use with \p any as whichever of these \p Kernels it is.
template <class... Kernels, class Use>
void as_one_of(const kernel::filter& any, Use&& use)
{
    const auto attempt = [&](const auto* kernel) {
        if (kernel != nullptr)
            use(*kernel);
    };
    (attempt(dynamic_cast<const Kernels*>(&any)), ...);
}

//! The outputs that a stock FFT filter computes at a time.
size_t fft_outputs(size_t ntaps) { return 2 * ceil_pow2(ntaps) - ntaps + 1; }

} // namespace

namesake::namesake(const std::string& block_name, kernel::filter& kernel)
    : d_family(family_of(block_name)), d_kernel(kernel)
{
    follow_taps();
}

size_t namesake::ntaps() const
{
    const auto guard = d_kernel.lock();
    return d_kernel.response_length();
}

void namesake::follow_taps() { d_needs = needs(); }

buffer_needs namesake::needs() const
{
    const auto [up, down, lead] = d_kernel.rate();
    if (is("fir_filter") || is("hilbert") || is("filter_delay"))
        return { ntaps(), std::max<size_t>(volk_get_alignment() / sizeof(float), 1) };
    if (is("fft_filter"))
        return { 1, fft_outputs(ntaps()) };
    if (is("interp_fir_filter") || is("freq_xlating_fir_filter"))
        return { ceil_div(ntaps(), up), up };

    // This is an FFT filter and a rotator, so the filter's multiple shows on the input
    // alone.
    if (is("freq_xlating_fft_filter"))
        return { down * (fft_outputs(ntaps()) - 1) + 1,
                 1,
                 2 * down * fft_outputs(ntaps()) };

    if (is("filterbank"))
        return { ntaps() };
    if (is("pfb_synthesizer"))
        return { 1, up };
    if (is("pfb_channelizer") && d_kernel.input_format().vector_length > 0)
        return { ceil_div(ntaps(), up) + 1, up / std::gcd(up, down) };

    // The hierarchical one has a buffer before each branch.
    constexpr size_t branch_items = 8192, most_branches = 64;
    if (is("pfb_channelizer"))
        return { 1, 1, branch_items * std::min<size_t>(down, most_branches) };

    buffer_needs found;
    const auto whole_rate = size_t(float(double(up) / double(down)));
    as_one_of<kernel::pfb_arb_resampler_ccc,
              kernel::pfb_arb_resampler_ccf,
              kernel::pfb_arb_resampler_fff>(d_kernel, [&](const auto& resampler) {
        const size_t phases = resampler.interpolation_rate();
        found = { resampler.taps_per_filter(),
                  whole_rate > 0 ? std::max(whole_rate, phases) : 1 };
    });
    return found;
}

//! A program that was written for the stock block can afford its buffers. Others may have
//! taps that no buffer could hold.
buffer_needs namesake::buffers() const
{
    const auto [up, down, lead] = d_kernel.rate();
    const double ninputs = double(d_needs.output_multiple) * double(down) / double(up) +
                           double(d_needs.history);
    const double bytes = 2 * ninputs * double(d_kernel.input_format().bytes());
    return bytes <= (d_stands_in ? INT32_MAX : 64 << 20)
               ? d_needs
               : buffer_needs{ 1, 1, d_needs.inner_items };
}

void namesake::begin_run()
{
    if (d_stands_in && std::exchange(d_has_run, true))
        keep_what_stock_keeps();
    d_into_step = 0;
    took(0);
}

//! A stock block keeps its own state, and loses the inputs that were left in its buffer.
void namesake::keep_what_stock_keeps()
{
    const auto [up, down, lead] = d_kernel.rate();
    const size_t to_next_output = d_kernel.inputs_for(0);
    const auto rewind = [&](int64_t unread) {
        const auto guard = d_kernel.lock();
        d_kernel.rewind(unread);
    };
    if (is_fft_filter()) { // It keeps its overlap, and its next input gives an output.
        const std::vector<std::byte> zeros(to_next_output *
                                           d_kernel.input_format().bytes());
        d_kernel.process_items(zeros.data(), to_next_output, nullptr, 0);
    } else if (is("freq_xlating_fir_filter")) { // Its oscillator turns by whole outputs.
        rewind(int64_t((down - to_next_output) % down));
    } else if (is("rational_resampler")) { // It stops when it lacks inputs for two
                                           // outputs.
        rewind(int64_t(2 * down / up) - 1);
    } else if (is("mmse_resampler")) { // It stops a step early,
        rewind(int64_t(ceil_div(down, up)));
    } else if (is("pfb_arb_resampler")) { // and this one an input later than that.
        rewind(std::max<int64_t>(int64_t(down / up) - 1, 0));
    } else if (ntaps() > 0 && !is("dc_blocker") && !is("pfb_synthesizer")) {
        // Those two have delay lines of their own.
        d_kernel.reset();
    }
}

size_t namesake::in_whole_steps(size_t available) const
{
    constexpr size_t long_step = 1 << 14;
    if (d_step < long_step || available < awaited_inputs())
        return available;
    return available - (d_into_step + available) % d_step;
}

void namesake::took(size_t ninputs)
{
    if (!d_stands_in || !is_fft_filter())
        return;
    d_step = fft_outputs(ntaps()) * d_kernel.rate().decimation;
    as_one_of<kernel::fft_filter_ccc,
              kernel::fft_filter_ccf,
              kernel::fft_filter_fff,
              kernel::freq_xlating_fft_filter_ccc>(d_kernel, [&](const auto& filter) {
        // Our own block may be a few samples shorter, and those would cost a second one.
        if (const size_t ours = filter.block_size();
            ours < d_step && d_step - ours < d_step / 1000)
            d_step = ours;
    });
    d_into_step = (d_into_step + ninputs) % d_step;
}

} // namespace gr::fastconv::stock
