// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/buffer_request.h"

#include "core/arguments.h"
#include "stock/acceleration.h"

#include <algorithm>
#include <utility>

namespace gr::fastconv {
namespace {

constexpr double max_call_bytes = 16 << 20;
constexpr double max_automatic_call_bytes = 4 << 20;
constexpr uint64_t min_call_inputs = 512;
constexpr int unlimited_call = 100'000'000; // as in top_block::start()

} // namespace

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

    after_allocation(block); // of a start that failed
    for (int port = 0; port < block.output_signature()->max_streams(); port++)
        d_saved.push_back(
            { block.min_output_buffer(port), block.max_output_buffer(port) });
    d_limited = std::any_of(d_saved.begin(),
                            d_saved.end(),
                            [](const port_settings& port) { return port.limit > 0; });

    const auto least = long(
        std::max(ask_as_stock(block), d_wanted == automatic ? 0 : buffer_sizes().second));
    for (size_t port = 0; port < d_saved.size(); port++)
        block.set_min_output_buffer(int(port), std::max(d_saved[port].least, least));
}

/*!
 * GNU Radio gives an input floor(2 * (output multiple / rate + history)) items. A history
 * would also put zeros before the stream, so a rate stands for it during the allocation.
 * Returns the least size of the outputs.
 */
size_t buffer_request::ask_as_stock(gr::block& block)
{
    const stock::buffer_needs needs = d_namesake.buffers();
    const size_t own_multiple = block.output_multiple();
    const size_t multiple = std::max(own_multiple, needs.output_multiple);
    if (needs.history == 1 && multiple == own_multiple)
        return 0;
    const double ninputs =
        2 * (1 / block.relative_rate() * double(multiple) + double(needs.history));
    block.set_relative_rate(4 * own_multiple, 2 * uint64_t(ninputs) - 3);
    d_has_false_rate = true;
    return 2 * multiple;
}

void buffer_request::after_allocation(gr::block& block)
{
    if (std::exchange(d_has_false_rate, false))
        block.set_relative_rate(d_kernel.rate().interpolation,
                                d_kernel.rate().decimation);
    for (size_t port = 0; port < d_saved.size(); port++) {
        block.set_min_output_buffer(int(port), d_saved[port].least);
        block.set_max_output_buffer(int(port), d_saved[port].limit);
    }
    d_saved.clear();
}

scheduler::depth_request buffer_request::depths() const
{
    const auto [input, output] = buffer_sizes();
    const size_t least =
        std::max(d_wanted == automatic ? 0 : input, d_namesake.buffers().inner_items);
    return { { least, input },
             { 0, output },
             items() == 0 || stock::keeps_stock_buffers() };
}

} // namespace gr::fastconv
