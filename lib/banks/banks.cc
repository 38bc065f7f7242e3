// SPDX-License-Identifier: GPL-3.0-or-later
#include "banks/banks.h"

#include "simd/banks/branches.h"

#include <numeric>

namespace gr::fastconv::banks {
namespace {

bool is_all_in_order(const channel_map& map, size_t channels)
{
    for (size_t port = 0; port < map.size(); port++)
        if (size_t(map[port]) != port)
            return false;
    return map.size() == channels;
}

//! Branch i of output m sums the samples that the DFT takes at this place plus i.
size_t turn_of(bank_shape shape, uint64_t output)
{
    return (output % shape.channels * shape.spacing + shape.lead + shape.turn + 1) %
           shape.channels;
}

size_t largest_turn(bank_shape shape)
{
    const size_t step = std::gcd(shape.channels, shape.spacing);
    return shape.channels - step + turn_of(shape, 0) % step;
}

} // namespace

analysis_bank::analysis_bank(bank_shape shape, const std::vector<float>& taps)
    : d_shape(shape),
      d_ntaps(taps.size()),
      d_window(round_up(taps.size(), shape.channels)),
      d_taps(2 * d_window),
      d_history({ d_window - 1, d_window + 64 * shape.spacing }),
      d_dft(shape.channels, FFTW_FORWARD, largest_turn(shape))
{
    for (size_t j = 0; j < taps.size(); j++)
        std::fill_n(&d_taps[2 * (d_window - 1 - j)], 2, taps[j]);
}

void analysis_bank::run(
    const complex* x, size_t ninputs, const channel_map& map, complex* y, size_t noutputs)
{
    const size_t channels = d_shape.channels, spacing = d_shape.spacing;
    const bool in_order = is_all_in_order(map, channels);
    d_history.begin_call(x, ninputs);
    while (noutputs > 0) {
        const int64_t begin =
            d_next * int64_t(spacing) + int64_t(d_shape.lead + 1 - d_window);
        const size_t in_reach =
            (d_history.window_limit(begin) - begin - d_window) / spacing + 1;
        const size_t count = std::min({ noutputs, in_reach, d_dft.rows() });
        transform(
            d_history.window(begin, begin + int64_t(d_window + (count - 1) * spacing)),
            count);

        for (size_t row = 0; row < count; row++) {
            const complex* const all = d_dft.output(row);
            y = in_order ? std::copy_n(all, channels, y)
                         : std::transform(map.begin(), map.end(), y, [all](int k) {
                               return all[k];
                           });
        }
        d_next += int64_t(count);
        noutputs -= count;
    }
    d_history.end_call();
}

void analysis_bank::transform(const complex* window, size_t count)
{
    const size_t channels = d_shape.channels, spacing = d_shape.spacing;
    const simd::branches branches{
        d_taps.data(), d_window / channels, channels, channels
    };
    const size_t cycle = channels / std::gcd(channels, spacing);
    for (size_t first = 0; first < std::min(cycle, count); first++) {
        const size_t turn = turn_of(d_shape, d_next + first);
        branches.run(window + first * spacing,
                     cycle * spacing,
                     ceil_div(count - first, cycle),
                     d_dft.input(first) + turn,
                     cycle * d_dft.step());
        for (size_t row = first; row < count;
             row += cycle) // What went past the end wraps round.
            for (size_t i = 0; i < turn; i++)
                d_dft.input(row)[i] = d_dft.input(row)[channels + i];
    }
    d_dft.run(count);
}

void analysis_bank::clear()
{
    d_history.clear(0);
    d_next = 0;
}

void analysis_bank::continue_from(const analysis_bank& former)
{
    d_history.continue_from(former.d_history, former.d_ntaps - 1);
    d_next = former.d_next;
}

synthesis_bank::synthesis_bank(bank_shape shape, const std::vector<float>& taps)
    : d_shape(shape),
      d_rows(ceil_div(taps.size(), shape.spacing)),
      d_taps(2 * d_rows * shape.spacing),
      d_dft(shape.channels, FFTW_BACKWARD, 0),
      d_transformed((d_rows - 1) * shape.channels,
                    (d_rows + 2 * d_dft.rows()) * shape.channels),
      d_offset(shape.turn)
{
    for (size_t j = 0; j < taps.size(); j++)
        std::fill_n(&d_taps[2 * ((d_rows - 1 - j / shape.spacing) * shape.spacing +
                                 j % shape.spacing)],
                    2,
                    taps[j]);
}

void synthesis_bank::run(const complex* x,
                         size_t ninputs,
                         const channel_map& map,
                         complex* y,
                         size_t /*noutputs*/)
{
    const size_t channels = d_shape.channels, spacing = d_shape.spacing;
    const bool in_order = is_all_in_order(map, channels);
    const simd::branches branches{ d_taps.data(), d_rows, spacing, channels };
    const size_t cycle = channels / spacing;
    while (ninputs > 0) {
        const size_t count = std::min(ninputs, d_dft.rows());
        for (size_t row = 0; row < count; row++, x += map.size()) {
            complex* const all = d_dft.input(row);
            if (in_order) {
                std::copy_n(x, channels, all);
                continue;
            }
            std::fill_n(all, channels, 0);
            for (size_t port = 0; port < map.size(); port++)
                if (map[port] >= 0)
                    all[map[port]] += x[port];
        }
        d_dft.run(count);

        complex* const newest = d_transformed.extend(count * channels);
        for (size_t row = 0; row < count; row++)
            std::copy_n(d_dft.output(row), channels, newest + row * channels);
        const complex* const oldest = newest - (d_rows - 1) * channels;
        for (size_t first = 0; first < std::min(cycle, count); first++)
            branches.run(oldest + first * channels +
                             (d_offset + first * spacing) % channels,
                         cycle * channels,
                         ceil_div(count - first, cycle),
                         y + first * spacing,
                         channels);

        d_offset = (d_offset + count * spacing) % channels;
        y += count * spacing;
        ninputs -= count;
    }
}

void synthesis_bank::clear()
{
    d_transformed.clear();
    d_offset = d_shape.turn;
}

void synthesis_bank::continue_from(const synthesis_bank& former)
{
    d_transformed.continue_from(former.d_transformed);
    d_offset = former.d_offset;
}

} // namespace gr::fastconv::banks
