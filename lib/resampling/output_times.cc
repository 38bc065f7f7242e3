// SPDX-License-Identifier: GPL-3.0-or-later
#include "resampling/output_times.h"

#include "core/arguments.h"

#include <algorithm>
#include <cmath>

namespace gr::fastconv::resampling {

uint64_t output_times::duration(double inputs)
{
    return uint64_t(std::ceil(inputs * one_input));
}

output_times::output_times(uint64_t start, uint64_t step) : d_start(start), d_step(step)
{
    restart();
}

void output_times::restart()
{
    d_begun = false;
    d_count = d_now = d_taken = 0;
    d_next = d_start;
    d_latest = d_next - d_step;
    d_planned.clear();
}

void output_times::restart_from(uint64_t start)
{
    d_start = start;
    restart();
}

uint64_t output_times::fraction_without(size_t ninputs) const
{
    const auto undone = uint64_t((time_of(0) + long_time(ninputs) * one_input) / d_step);
    return (uint64_t(time_of(0)) - std::min(undone, d_count) * d_step) % one_input;
}

output_times::long_time output_times::time_of(size_t output) const
{
    if (output < nplanned())
        return ahead(d_planned[d_taken + output]);
    return ahead(d_next) + long_time(output - nplanned()) * d_step;
}

size_t output_times::count_before(long_time time) const
{
    if (const long_time beyond = time - ahead(d_next); beyond > 0)
        return nplanned() + size_t((beyond - 1) / d_step) + 1;
    const auto first = d_planned.begin() + ptrdiff_t(d_taken);
    const auto is_before = [&](uint64_t planned) { return ahead(planned) < time; };
    return std::partition_point(first, d_planned.end(), is_before) - first;
}

size_t output_times::completed_by(size_t ninputs) const
{
    return count_before(long_time(ninputs) * one_input);
}

size_t output_times::inputs_within(size_t noutputs) const
{
    return size_t(time_of(noutputs) >> simd::time_bits);
}

int64_t output_times::nearest(size_t input) const
{
    const long_time time = long_time(input) * one_input + d_start;
    const size_t later = count_before(time);
    const long_time earlier = later > 0 ? time_of(later - 1) : ahead(d_latest);
    // A tie goes to the later output, though each step may have been rounded up.
    const uint64_t rounding = d_count + later;
    return int64_t(later) - (2 * (time + rounding) < earlier + time_of(later));
}

void output_times::set_fraction(uint64_t fraction)
{
    const uint64_t shift = fraction - this->fraction();
    for (uint64_t& time : d_planned)
        time += shift;
    d_next += shift;
    if (!d_begun)
        d_start += shift;
}

size_t output_times::plan(const float* steps, size_t count, size_t lead, size_t noutputs)
{
    constexpr float longest = max_rate_factor;
    d_planned.erase(d_planned.begin(), d_planned.begin() + ptrdiff_t(d_taken));
    d_taken = 0;
    count = std::min<size_t>(count, max_rate_factor);
    int64_t time = ahead(d_next), step = int64_t(d_step);
    for (size_t latest = 0;; time += step) {
        const size_t input = std::max(size_t(time >> simd::time_bits), lead) - lead;
        if (input >= count || (input > latest && d_planned.size() >= noutputs)) {
            d_next = d_now + time;
            d_step = step;
            return std::min(input, count);
        }
        latest = input;
        d_planned.push_back(d_now + time);
        if (steps[input] >= 1 / longest && steps[input] <= longest)
            step = int64_t(steps[input] * float(one_input));
    }
}

void output_times::take(size_t count, uint64_t* times)
{
    const size_t planned = std::min(count, nplanned());
    const uint64_t now = d_now, step = d_step;
    for (size_t i = 0; i < planned; i++)
        times[i] = d_planned[d_taken + i] - now;
    d_taken += planned;

    uint64_t time = d_next - now;
    for (size_t i = planned; i < count; i++, time += step)
        times[i] = time;
    d_next = now + time;
    d_latest = now + times[count - 1];
    d_count += count;
}

void output_times::pass(size_t ninputs)
{
    d_now += ninputs * one_input;
    d_begun = true;
}

} // namespace gr::fastconv::resampling
