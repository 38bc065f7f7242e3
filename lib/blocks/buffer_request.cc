// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/buffer_request.h"

#include "core/arguments.h"

#include <utility>

namespace gr::fastconv {
namespace {

constexpr double max_call_bytes = 16 << 20;
constexpr double max_automatic_call_bytes = 4 << 20;
constexpr uint64_t min_call_inputs = 512;
constexpr int unlimited_call = 100'000'000; // as in top_block::start()

} // namespace

buffer_request::buffer_request(size_t nports, const kernel::filter& kernel)
    : d_kernel(kernel), d_ports(nports)
{
}

void buffer_request::set(int nitems)
{
    d_wanted = int(in_range("buffer_items", nitems, automatic, 1 << 26));
}

size_t buffer_request::items() const
{
    if (d_limited)
        return 0;
    const auto [interpolation, decimation, lead] = d_kernel.rate();
    const uint64_t faster = std::max(interpolation, decimation);
    const double bytes_per_item =
        double(d_kernel.input_format().bytes() * decimation +
               d_kernel.output_format().bytes() * interpolation) /
        double(faster);
    const int wanted = d_wanted;
    if (wanted != automatic)
        return std::min<size_t>(wanted, size_t(max_call_bytes / bytes_per_item));

    // An interpolator's work goes by its outputs, so it needs no more of those.
    const auto enough = std::max<uint64_t>(d_kernel.efficient_call_size(),
                                           min_call_inputs * faster / decimation);
    return std::min<size_t>(enough, size_t(max_automatic_call_bytes / bytes_per_item));
}

//! Of the input and of the output. A buffer holds two calls.
std::pair<size_t, size_t> buffer_request::buffer_sizes() const
{
    const auto [interpolation, decimation, lead] = d_kernel.rate();
    const uint64_t faster = std::max(interpolation, decimation);
    return { 2 * rescale(items(), decimation, faster, faster - 1),
             2 * rescale(items(), interpolation, faster, faster - 1) };
}

void buffer_request::before_allocation(gr::block& block)
{
    // Otherwise GNU Radio limits the calls to the size that it allocates.
    if (!block.is_set_max_noutput_items())
        block.set_max_noutput_items(unlimited_call);

    bool limited = false;
    for (size_t i = 0; i < d_ports.size(); i++) {
        port_settings& port = d_ports[i];
        if (block.max_output_buffer(i) != port.allocated)
            port.limit = block.max_output_buffer(i);
        block.set_max_output_buffer(int(i), port.limit);
        limited |= port.limit > 0;
    }
    d_limited = limited;

    if (d_wanted == automatic || std::exchange(d_raised, true))
        return;
    const auto size = long(buffer_sizes().second);
    for (size_t i = 0; i < d_ports.size(); i++) {
        d_ports[i].least = block.min_output_buffer(i);
        block.set_min_output_buffer(int(i), std::max(d_ports[i].least, size));
    }
}

scheduler::wishes buffer_request::after_allocation(gr::block& block)
{
    for (size_t i = 0; i < d_ports.size(); i++) {
        d_ports[i].allocated = block.max_output_buffer(i);
        if (d_raised)
            block.set_min_output_buffer(int(i), d_ports[i].least);
    }
    d_raised = false;

    const auto [input, output] = buffer_sizes();
    return {
        { d_wanted == automatic ? 0 : input, input }, { 0, output }, 0, items() == 0
    };
}

} // namespace gr::fastconv
