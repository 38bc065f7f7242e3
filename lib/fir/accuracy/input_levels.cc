// SPDX-License-Identifier: GPL-3.0-or-later
#include "fir/accuracy/input_levels.h"

#include "simd/costs.h"
#include "simd/target.h"

#include <numeric>

namespace gr::fastconv::fir {
namespace {

//! Of the loudest input nearby to the mean under the taps.
constexpr float safe_ratio = 64;

//! Wherever the taps lie, they cover one stretch at least, and 32 at most.
size_t stretch_for(size_t length)
{
    const size_t half = std::max<size_t>(ceil_pow2(length) / 4, 1);
    return std::min(half, std::max<size_t>(half / 8, 128));
}

} // namespace

// A row's last tap may be padding, so it does not count as covered.
input_levels::input_levels(filter watched, size_t floats_a_sample)
    : d_filter(watched),
      d_floats_a_sample(floats_a_sample),
      d_stretch(stretch_for(watched.length)),
      d_always_under_taps(std::max<size_t>((watched.length - 1) / d_stretch, 1) - 1),
      d_sometimes_under_taps(ceil_div(watched.length, d_stretch)),
      d_kept(ceil_div(need().reach, d_stretch) + 1),
      d_sums(2 * d_kept + front_end_call / d_stretch +
             3), // A longer call makes more room.
      d_peaks(d_sums.size())
{
    d_runs.reserve(256);
}

// A stretch that does not fill a vector is summed a float at a time.
double input_levels::cost(size_t length, size_t floats_a_sample, size_t count)
{
    const size_t stretch = stretch_for(length), floats = stretch * floats_a_sample;
    const simd::cost_table& each = simd::costs();
    const double each_stretch = floats < simd::lanes<float>()
                                    ? each.watch_short_stretch
                                    : each.watch_stretch * double(floats_a_sample);
    return each.watch_start + (each.watch_float * double(floats) + each_stretch) *
                                  double(count) / double(stretch);
}

void input_levels::restart(int64_t next)
{
    std::fill_n(d_sums.begin(), d_kept, 0);
    std::fill_n(d_peaks.begin(), d_kept, 0);
    d_count = d_kept;
    d_range = range_of(0, d_count);
    d_open = {};
    d_open_samples = 0;
    d_end = next;
}

void input_levels::take(const float* x, size_t count)
{
    d_end += int64_t(count);
    const size_t room = d_count + count / d_stretch + 3;
    room_for(d_sums, room);
    room_for(d_peaks, room);

    const size_t first_part =
        d_open_samples > 0 ? std::min(count, d_stretch - d_open_samples) : 0;
    take_part(x, first_part);
    count -= first_part;
    if (const size_t whole = count / d_stretch; whole > 0) {
        const size_t length = d_stretch * d_floats_a_sample;
        d_range = d_range +
                  simd::levels_of(x, length, whole, &d_sums[d_count], &d_peaks[d_count]);
        d_count += whole;
        x += whole * length;
    }
    take_part(x, count % d_stretch);
}

//! Adds \p count samples to the open stretch, and moves \p x past them.
void input_levels::take_part(const float*& x, size_t count)
{
    if (count == 0)
        return;
    d_open = d_open + simd::level_of(x, count * d_floats_a_sample);
    x += count * d_floats_a_sample;
    if ((d_open_samples += count) < d_stretch)
        return;
    d_sums[d_count] = d_open.sum;
    d_peaks[d_count++] = d_open.peak;
    d_range = d_range + simd::level_range{ d_open, d_open.sum };
    d_open = {};
    d_open_samples = 0;
}

//! Under the taps. max |y| is at most sum |h| max |x|, and also max |h| sum |x|. A NaN
//! stays one.
float input_levels::least_safe_sum(simd::level nearby) const
{
    const float loudest = std::min(float(d_filter.top_share) * nearby.sum, nearby.peak);
    return loudest * (float(d_filter.length) / safe_ratio);
}

bool input_levels::is_steady() const
{
    return float(d_always_under_taps) * d_range.least_sum >=
           least_safe_sum(d_range.all + d_open);
}

auto input_levels::judge(int64_t begin) -> const std::vector<run>&
{
    d_sums[d_count] = d_open.sum;
    d_peaks[d_count] = d_open.peak;
    const size_t end = d_count + (d_open_samples > 0);
    const int64_t origin = d_end - int64_t(d_count * d_stretch + d_open_samples);
    const auto sum_of = [&](size_t first, size_t last) {
        return std::accumulate(&d_sums[first], &d_sums[last] + 1, 0.0F);
    };

    d_runs.clear();
    const size_t span = ceil_div(d_filter.blocks.span, d_stretch) + 1,
                 step = ceil_div(span, 2);
    for (size_t from = size_t(begin - origin) / d_stretch; from < end; from += step) {
        const size_t to = std::min(from + step, end);
        // The block of a delayed part lies that much further back.
        const simd::level_range nearby =
            range_of(from - std::min(from, span + d_kept), std::min(to + span, end));
        const float safe = least_safe_sum(nearby.all);
        if (float(d_always_under_taps) * nearby.least_sum >= safe)
            continue;
        for (size_t i = from; i < to; i++) {
            const float under =
                d_always_under_taps > 0 ? sum_of(i - d_always_under_taps, i - 1) : 0;
            if (under >= safe)
                continue;
            const run next{ std::max(origin + int64_t(i * d_stretch), begin),
                            std::min(origin + int64_t((i + 1) * d_stretch), d_end),
                            under == 0 && sum_of(i - d_sometimes_under_taps, i) == 0 };
            if (!d_runs.empty() && d_runs.back().end == next.begin &&
                d_runs.back().silent == next.silent)
                d_runs.back().end = next.end;
            else
                d_runs.push_back(next);
        }
    }
    return d_runs;
}

simd::level_range input_levels::range_of(size_t begin, size_t end) const
{
    simd::level_range range;
    for (size_t i = begin; i < end; i++)
        range = range + simd::level_range{ { d_sums[i], d_peaks[i] }, d_sums[i] };
    return range;
}

void input_levels::drop_the_old()
{
    if (d_count == d_kept)
        return;
    std::copy(&d_sums[d_count - d_kept], &d_sums[d_count], d_sums.begin());
    std::copy(&d_peaks[d_count - d_kept], &d_peaks[d_count], d_peaks.begin());
    d_count = d_kept;
    d_range = range_of(0, d_count);
}

} // namespace gr::fastconv::fir
