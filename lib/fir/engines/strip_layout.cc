// SPDX-License-Identifier: GPL-3.0-or-later
#include "fir/engines/strip_layout.h"

#include "core/numbers.h"
#include "simd/costs.h"
#include "simd/target.h"

#include <algorithm>

namespace gr::fastconv::fir {
namespace {

//! Long sums are cut between strips, to bound their rounding error.
constexpr size_t longest_plain_strip = 64;

} // namespace

strip_layout::strip_layout(size_t length, size_t step, size_t tap_parts)
    : d_length(length),
      d_step(step),
      d_tap_parts(tap_parts),
      d_width(simd::lanes<float>())
{
    for (size_t group = 2; group <= d_width && group * step < length; group++)
        if (simd::is_worthwhile(shared_cost(group), shared_cost(d_group)))
            d_group = group;
}

size_t strip_layout::window() const
{
    const size_t stride = d_group * d_step, folds = (d_length - 1) / stride;
    const size_t oldest = folds * stride + round_up(d_length - folds * stride, d_width);
    return folds == 0
               ? oldest
               : std::max(oldest, (folds - 1) * stride + round_up(stride, d_width));
}

size_t strip_layout::count_vectors(size_t group) const
{
    const size_t stride = group * d_step;
    return d_length / stride * ceil_div(stride, d_width) +
           ceil_div(d_length % stride, d_width);
}

double strip_layout::shared_cost(size_t group) const
{
    const size_t registers = simd::vector_registers(), tile = registers / 2;
    const size_t vectors = count_vectors(group);
    const double lags = std::min(
        double(vectors) / double(ceil_div(std::min(d_length, group * d_step), d_width)),
        double(simd::longest_strip(registers, d_tap_parts)));
    const double loads = (double(tile) + 2 * lags - 1) / (double(tile) * lags);
    const simd::cost_table& each = simd::costs();
    const double products = each.strip_product * double(d_tap_parts),
                 loading = each.strip_load * loads;
    // Loads and products overlap, but not perfectly.
    return double(vectors) *
               (std::max(products, loading) + std::min(products, loading) / 4) +
           each.strip_sum + (group > 1 ? each.strip_scatter : 0);
}

double strip_layout::cost(size_t count) const
{
    if (count >= simd::fewest_groups * d_group && shares_loads())
        return double(count + 2 * d_group) * shared_cost(d_group);
    // Fewer than 8 sums wait for their own latency.
    const simd::cost_table& each = simd::costs();
    const double vector =
        std::max(each.strip_product * double(d_tap_parts), each.strip_load);
    return double(count + 3) * (double(vectors()) * vector + each.strip_sum);
}

std::vector<simd::strip> strip_layout::strips() const
{
    const size_t stride = d_group * d_step, end = window();
    const size_t longest = simd::longest_strip(simd::vector_registers(), d_tap_parts);
    std::vector<simd::strip> all;
    if (!shares_loads()) {
        for (size_t done = 0; done < vectors(); done += longest_plain_strip)
            all.push_back(
                { done * d_width, std::min(longest_plain_strip, vectors() - done) });
        return all;
    }
    for (size_t back = 0; back < std::min(stride, d_length); back += d_width) {
        const size_t lags = ceil_div(d_length - back, stride);
        const size_t pieces = ceil_div(lags, longest);
        for (size_t i = 0, done = 0; i < pieces; i++) {
            const size_t size = ceil_div(lags - done, pieces - i);
            done += size;
            all.push_back({ end - back - d_width - (done - 1) * stride, size });
        }
    }
    std::stable_sort(all.begin(), all.end(), [](simd::strip a, simd::strip b) {
        return a.lags > b.lags;
    });
    return all;
}

size_t strip_layout::padding(size_t offset) const
{
    const size_t stride = d_group * d_step, back = window() - offset - d_width;
    return d_width - std::min({ d_width, stride - back % stride, d_length - back });
}

} // namespace gr::fastconv::fir
