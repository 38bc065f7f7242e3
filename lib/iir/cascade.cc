// SPDX-License-Identifier: GPL-3.0-or-later
#include "iir/cascade.h"

#include "core/flush_denormals.h"
#include "core/log.h"
#include "core/numbers.h"

#include <spdlog/fmt/fmt.h>

namespace gr::fastconv::iir {
namespace {

//! Doubles that go through all stages at a time, and so stay in the first-level cache.
constexpr size_t chunk_size = 1024;

//! Room before a chunk for a stage's waiting samples, and after it for what a block
//! spoils.
constexpr size_t margin = 2 * stage::longest_block;

} // namespace

cascade::cascade(realisation form, size_t sample_parts, size_t decimation)
    : d_form(std::move(form)),
      d_parts(sample_parts),
      d_width(d_form.parts.front()->width),
      d_channels(sample_parts / d_width),
      d_plane(chunk_size / d_channels + (d_form.parts.size() + 2) * margin),
      d_buffers(2 * d_channels * d_plane)
{
    const flush_denormals mode;
    for (const auto& part : d_form.parts)
        d_stages.emplace_back(
            part, d_channels, &part == &d_form.parts.back() ? decimation : 1);
}

simd::planes cascade::buffer(size_t which)
{
    return { &d_buffers[which % 2 * d_channels * d_plane + margin], d_channels, d_plane };
}

bool cascade::is_bad(const float* sample) const
{
    return !std::isfinite(sample[0]) || !std::isfinite(sample[d_parts - 1]);
}

void cascade::run(const float* x, size_t count, float* y)
{
    d_position += count;
    while (count > 0) {
        // A bad sample goes through alone, or its block would spread it to earlier
        // outputs.
        const bool bad = is_bad(x);
        size_t n = bad ? 1 : std::min(count, chunk_size / d_parts);
        if (!simd::widen(x, n * d_width, buffer(0)) && !bad)
            for (n = 1; !is_bad(x + n * d_parts);)
                n++;
        x += n * d_parts;
        count -= n;

        const size_t noutputs = run_stages(n, bad || count == 0 || is_bad(x), y);
        y += noutputs * d_parts;
        if (bad)
            restart("a sample that is not finite");
        else if (noutputs > 0 ? is_bad(y - d_parts) : !d_stages.back().state_is_finite())
            restart("its output overflowed");
    }
}

size_t cascade::run_stages(size_t count, bool drain, float* y)
{
    for (size_t i = 0; i < d_stages.size(); i++)
        count = d_stages[i].run(buffer(i), count, drain, buffer(i + 1));
    simd::narrow(buffer(d_stages.size()), count * d_width, y);
    return count;
}

void cascade::restart(const char* cause)
{
    for (stage& each : d_stages)
        each.clear_state();
    if (++d_restarts == d_next_logged) {
        warn(fmt::format("an IIR filter restarted from zero state after {} ({} so far)",
                         cause,
                         d_restarts));
        d_next_logged *= 10;
    }
}

void cascade::clear()
{
    for (stage& each : d_stages)
        each.clear_state();
    set_position(0);
}

void cascade::set_position(uint64_t position)
{
    d_position = position;
    for (stage& each : d_stages)
        each.set_position(position);
}

void cascade::take_place_of(const cascade& former)
{
    set_position(former.d_position);
    d_restarts = former.d_restarts;
    d_next_logged = former.d_next_logged;
}

void cascade::continue_from(cascade& former)
{
    take_place_of(former);
    const std::vector<size_t>&ours = d_form.histories, &theirs = former.d_form.histories;
    if (ours.size() != theirs.size())
        return;
    if (ours.empty()) {
        if (state_size() == former.state_size())
            set_state(former.state());
        return;
    }
    const std::vector<complex> past = former.state();
    std::vector<complex> kept(state_size());
    for (size_t i = 0, from = 0, to = 0; i < ours.size();
         from += theirs[i], to += ours[i], i++)
        std::copy_n(past.begin() + from, std::min(ours[i], theirs[i]), kept.begin() + to);
    set_state(kept);
}

size_t cascade::state_size() const
{
    size_t doubles = 0;
    for (const stage& each : d_stages)
        doubles += each.steps().states;
    return doubles / d_width;
}

// Part p of a stage's value i is in channel p, or else at place p of a complex pair.
std::vector<complex> cascade::state()
{
    std::vector<complex> values(state_size());
    auto* parts = reinterpret_cast<double*>(values.data());
    for (stage& each : d_stages) {
        const size_t size = each.steps().states;
        for (size_t c = 0; c < d_channels; c++) {
            std::vector<double> copy(each.state()[c], each.state()[c] + size);
            each.steps().to_user_basis(copy.data());
            for (size_t i = 0; i < size; i++)
                parts[i * 2 / d_width + c] = copy[i];
        }
        parts += size * 2 / d_width;
    }
    return values;
}

void cascade::set_state(const std::vector<complex>& values)
{
    const auto* parts = reinterpret_cast<const double*>(values.data());
    for (stage& each : d_stages) {
        const size_t size = each.steps().states;
        for (size_t c = 0; c < d_channels; c++) {
            for (size_t i = 0; i < size; i++)
                each.state()[c][i] = parts[i * 2 / d_width + c];
            each.steps().from_user_basis(each.state()[c]);
        }
        parts += size * 2 / d_width;
    }
}

} // namespace gr::fastconv::iir
