// SPDX-License-Identifier: GPL-3.0-or-later
#include "iir/stage.h"

#include "core/numbers.h"
#include "simd/target.h"

#include <algorithm>
#include <random>

namespace gr::fastconv::iir {
namespace {

//! Past these, a dense matrix costs more than the steps of a difference equation.
constexpr size_t most_dense_states = 96;
constexpr size_t most_matrix_bytes = 64 << 20;

} // namespace

stage::stage(std::shared_ptr<const recursion> steps, size_t channels, size_t decimation)
    : d_steps(std::move(steps)),
      d_channels(channels),
      d_decimation(decimation),
      d_cycle(d_steps->period * decimation),
      d_state(channels * d_steps->states),
      d_waiting(2 * longest_block)
{
    const bool doubtful = d_steps->may_be_ill_conditioned();
    if (doubtful && d_steps->states > most_dense_states)
        return;
    lay_out_blocks();
    if (doubtful && !blocks_agree_with_steps())
        d_blocks.clear();
}

void stage::lay_out_blocks()
{
    const size_t lanes = simd::lanes<double>(), states = d_steps->states;
    d_causal = d_cycle == 1 && states > 0 && states % 2 == 0 &&
               states <= simd::most_causal_states(lanes);
    // With decimation, a block is as long as it takes for its outputs to fill the last
    // vector.
    const size_t spare_rows = round_up(states + 1, lanes) - states;
    const size_t wanted =
        d_decimation > 1 ? std::clamp<size_t>(spare_rows / d_steps->width * d_decimation,
                                              24,
                                              longest_block)
        : states > 16    ? 32
                         : 16 / d_steps->width;

    if (d_cycle <= std::max<size_t>(wanted, 32)) {
        d_spacing = d_cycle;
        d_blocks.push_back(
            simulate(0,
                     d_causal ? simd::causal_block_length(lanes, states) / d_steps->width
                              : std::max(wanted / d_cycle, size_t(1)) * d_cycle));
        return;
    }

    d_spacing = wanted;
    const size_t last = (d_cycle - 1) / wanted * wanted;
    const size_t side = wanted * d_steps->width + states;
    if (d_decimation > 1) {
        d_blocks = { simulate(0, wanted),
                     simulate(1, wanted),
                     simulate(last, d_cycle - last) };
    } else if (last / wanted * side * side * sizeof(double) <= most_matrix_bytes) {
        for (size_t phase = 0; phase < d_cycle; phase += wanted)
            d_blocks.push_back(simulate(phase, std::min(wanted, d_cycle - phase)));
    }
}

//! Column j is the response to a 1 in input or state j.
stage::block stage::simulate(size_t phase, size_t length)
{
    const size_t width = d_steps->width, states = d_steps->states,
                 inputs = length * width;
    const size_t outputs =
        ceil_div(phase + length, d_decimation) - ceil_div(phase, d_decimation);
    const size_t column_size = round_up(outputs * width + states, simd::lanes<double>());
    block made{ length,
                outputs,
                aligned_vector<double>((inputs + states) * column_size) };

    std::vector<double> unit(inputs + states), y(inputs);
    for (size_t j = 0; j < unit.size(); j++) {
        std::fill(unit.begin(), unit.end(), 0);
        unit[j] = 1;
        run_steps(phase, unit.data() + inputs, unit.data(), length, y.data());
        double* const column = made.columns.data() + j * column_size;
        std::copy_n(unit.begin() + inputs,
                    states,
                    std::copy_n(y.begin(), outputs * width, column));
    }
    room_for(d_work, 2 * column_size);
    return made;
}

bool stage::blocks_agree_with_steps()
{
    const size_t count = 8192 + d_steps->period, size = count * d_steps->width;
    std::vector<double> x(size), by_steps(size), by_blocks(size + d_work.size());
    std::minstd_rand random;
    for (double& sample : x)
        sample = std::generate_canonical<double, 24>(random) - 0.5;

    run_steps(0, d_state.data(), x.data(), count, by_steps.data());
    clear_state();
    const size_t outputs =
        run({ x.data(), 1, 0 }, count, true, { by_blocks.data(), 1, 0 });
    clear_state();
    d_phase = 0;

    double error = 0, power = 0;
    for (size_t i = 0; i < outputs * d_steps->width; i++) {
        error += std::norm(by_blocks[i] - by_steps[i]);
        power += std::norm(by_steps[i]);
    }
    return std::isfinite(power) && error <= 1e-18 * power;
}

const stage::block& stage::block_at(size_t phase) const
{
    if (d_decimation == 1 || phase == 0)
        return d_blocks[phase == 0 ? 0 : phase / d_spacing];
    return d_blocks[phase + d_spacing < d_cycle ? 1 : 2];
}

//! How many blocks in a row, from this phase on, have the same matrix.
size_t stage::repeats_at(size_t phase) const
{
    if (d_blocks.size() == 1)
        return SIZE_MAX;
    return d_decimation == 1 || phase == 0
               ? 1
               : std::max<size_t>((d_cycle - 1 - phase) / d_spacing, 1);
}

size_t stage::run(simd::planes x, size_t count, bool drain, simd::planes y)
{
    const size_t width = d_steps->width;
    const simd::planes waiting{ d_waiting.data(), x.channels, longest_block };
    x = x + -ptrdiff_t(d_nwaiting * width);
    for (size_t c = 0; c < x.channels; c++)
        std::copy_n(waiting[c], d_nwaiting * width, x[c]);
    count += d_nwaiting;

    size_t noutputs = 0;
    while (count > 0) {
        const simd::planes to = y + ptrdiff_t(noutputs * width);
        const size_t past_start =
            d_blocks.empty() || d_phase == 0 ? 0 : d_phase % d_spacing;
        const block* const next =
            d_blocks.empty() || past_start > 0 ? nullptr : &block_at(d_phase);
        size_t done = count;
        if (next != nullptr && next->length <= count) {
            const size_t blocks = std::min(count / next->length, repeats_at(d_phase));
            run_blocks(*next, x, blocks, to);
            done = blocks * next->length;
            noutputs += blocks * next->outputs;
        } else if (next != nullptr && !drain) {
            break;
        } else {
            if (past_start > 0)
                done = std::min({ count, d_spacing - past_start, d_cycle - d_phase });
            size_t kept = 0;
            for (size_t c = 0; c < x.channels; c++)
                kept = run_steps(d_phase, state()[c], x[c], done, to[c]);
            noutputs += kept;
        }
        d_phase = (d_phase + done) % d_cycle;
        x = x + ptrdiff_t(done * width);
        count -= done;
    }

    d_nwaiting = count;
    for (size_t c = 0; c < x.channels; c++)
        std::copy_n(x[c], count * width, waiting[c]);
    return noutputs;
}

void stage::run_blocks(const block& each, simd::planes x, size_t count, simd::planes y)
{
    const size_t width = d_steps->width, states = d_steps->states,
                 inputs = each.length * width;
    const simd::block_matrix m{ each.columns.data(),
                                each.columns.size() / (inputs + states),
                                inputs,
                                each.outputs * width,
                                states };
    if (d_causal)
        return simd::run_causal_blocks(m, state(), x, count, y);
    for (size_t c = 0; c < x.channels; c++)
        simd::run_blocks(m, state()[c], x[c], count, y[c], d_work.data());
}

//! Returns the outputs kept. \p y has room for all of them.
size_t stage::run_steps(
    size_t phase, double* state, const double* x, size_t count, double* y) const
{
    d_steps->run(d_decimation == 1 ? phase : 0, state, x, count, y);
    if (d_decimation == 1)
        return count;

    const size_t width = d_steps->width;
    size_t kept = 0;
    for (size_t n = floor_mod(-int64_t(phase), d_decimation); n < count;
         n += d_decimation, kept++)
        for (size_t part = 0; part < width; part++)
            y[kept * width + part] = y[n * width + part];
    return kept;
}

bool stage::state_is_finite() const
{
    return std::all_of(d_state.begin(), d_state.end(), is_finite<double>);
}

} // namespace gr::fastconv::iir
