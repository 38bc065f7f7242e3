// SPDX-License-Identifier: GPL-3.0-or-later
#include "fir/float_filter.h"

#include "core/flush_denormals.h"
#include "fir/accuracy/guarded.h"
#include "fir/planning/structure.h"

namespace gr::fastconv::fir {

template <class Sample, class Tap>
float_filter<Sample, Tap>::float_filter(periodic_taps<Tap> taps,
                                        const float_options& options,
                                        fade start)
    : d_team(options.team), d_taps(std::move(taps)), d_fade(std::move(start))
{
    const flush_denormals mode;
    const auto make_engine = [&](const periodic_taps<Tap>& h) -> engine_ptr<S> {
        if (options.method == fir_method::direct)
            return std::make_unique<float_direct<S>>(h, true);
        const float_arithmetic<S> math;
        if (options.method != fir_method::automatic)
            return planner<S>(math, d_team.get())
                .make(h, options.method, options.block_size);
        auto fastest = structure_planner<S>(d_team.get(), options.block_size).make(h);
        if (fastest->describe().method != fir_method::direct &&
            h.shape.length <= guarded<S>::longest)
            return std::make_unique<guarded<S>>(std::move(fastest), h);
        return fastest;
    };
    lookback former_need;
    if (fading()) {
        d_former = make_engine(d_fade.from);
        former_need = d_former->need() | lookback{ d_fade.from.shape.length - 1, 0 };
    }
    d_stream = { make_engine(d_taps), d_taps.shape, options.lead, former_need };
    if (const strategy how = d_stream.describe();
        how.method != fir_method::direct || how.rank > 0)
        d_exact = exact_sums(d_taps.values);
}

template <class Sample, class Tap>
void float_filter<Sample, Tap>::run(const Sample* x,
                                    size_t ninputs,
                                    Sample* y,
                                    size_t noutputs)
{
    const bool blends = fading();
    d_stream.run(x, ninputs, y, noutputs, [&](history<Sample>& past, int64_t first) {
        if (blends)
            blend(past, first, noutputs, y);
    });
    d_exact.mend(x, ninputs, d_stream.memory(), y, blends ? 0 : noutputs);
}

template <class Sample, class Tap>
void float_filter<Sample, Tap>::blend(history<Sample>& x,
                                      int64_t first,
                                      size_t count,
                                      Sample* y)
{
    count = std::min(count, d_fade.steps * d_fade.stride - d_faded);
    Sample* const former = room_for(d_former_outputs, count);
    d_former->run(x, first, count, former);
    for (size_t i = 0; i < count; i++)
        y[i] = former[i] + weight(d_faded + i) * (y[i] - former[i]);
    d_faded += count;
}

//! The share of the new taps: 1 / steps in the first step, and 1 in the last.
template <class Sample, class Tap>
float float_filter<Sample, Tap>::weight(size_t output) const
{
    const size_t step = output / d_fade.stride + 1;
    return float(step) / float(d_fade.steps);
}

template <class Sample, class Tap>
void float_filter<Sample, Tap>::clear(size_t row)
{
    d_fade.steps = 0;
    d_stream.clear(row);
    d_exact.clear();
}

template <class Sample, class Tap>
size_t float_filter<Sample, Tap>::memory() const
{
    return std::max(d_stream.memory(), fading() ? d_fade.from.shape.length - 1 : 0);
}

template <class Sample, class Tap>
void float_filter<Sample, Tap>::continue_from(const float_filter& former)
{
    // The former's own fade may have ended since ours was taken from it.
    const size_t faded_from = fading() ? d_fade.from.shape.length - 1 : 0;
    d_stream.continue_from(former.d_stream.place(),
                           std::max(former.memory(), faded_from));
    d_exact.continue_from(former.d_exact);
}

template <class Sample, class Tap>
void float_filter<Sample, Tap>::skip(size_t count)
{
    d_stream.skip(count);
    if (fading())
        d_former->forget(false);
}

template <class Sample, class Tap>
periodic_taps<Tap> float_filter<Sample, Tap>::momentary_taps() const
{
    // Filters of different periods have no blend, so a fade between them is cut short.
    if (!fading() || d_fade.from.shape.outputs() != d_taps.shape.outputs())
        return d_taps;
    const float share = d_faded > 0 ? weight(d_faded - 1) : 0;
    periodic_taps<Tap> blended{ d_taps.shape, {} };
    blended.shape.length = memory() + 1;
    blended.values.resize(blended.shape.outputs() * blended.shape.length);
    for (const auto& [h, gain] :
         { std::pair(&d_taps, share), std::pair(&d_fade.from, 1 - share) })
        for (size_t q = 0; q < h->shape.outputs(); q++)
            for (size_t k = 0; k < h->shape.length; k++)
                blended.row(q)[k] += gain * h->row(q)[k];
    return blended;
}

template <class Sample, class Tap>
auto float_filter<Sample, Tap>::remaining_fade() const -> fade
{
    if (!fading())
        return {};
    return { momentary_taps(), d_fade.steps - d_faded / d_fade.stride, d_fade.stride };
}

template class float_filter<float, float>;
template class float_filter<gr_complex, float>;
template class float_filter<gr_complex, gr_complex>;

} // namespace gr::fastconv::fir
