// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/accuracy/input_levels.h"
#include "fir/engines/float_direct.h"

#include <utility>

namespace gr::fastconv::fir {

//! Runs an engine that uses transforms, and sums again the quiet outputs beside loud
//! ones. A call that is too small to pay for that watch goes to the direct form.
template <class S>
class guarded final : public engine<S>
{
    using sample = typename S::in;

public:
    //! A burst's edge costs the square of the length, so longer filters go unguarded.
    static constexpr size_t longest = 1 << 16;

    guarded(engine_ptr<S> fast, const periodic_taps<typename S::tap>& h)
        : d_shape(h.shape),
          d_fast(std::move(fast)),
          d_direct(h),
          d_levels({ h.shape.length, top_share_of(h), d_fast->need() }, parts<sample>)
    {
    }

    void run(history<sample>& x, int64_t first, size_t count, sample* y) override
    {
        if (count != std::exchange(d_count, count))
            d_goes_direct = goes_direct(count);
        if (d_goes_direct)
            return d_direct.run(x, first, count, y);
        d_fast->run(x, first, count, y);
        const auto output_at = [&](int64_t input) {
            return std::clamp(d_shape.outputs_before(std::max<int64_t>(input, 0)),
                              first,
                              first + int64_t(count));
        };
        d_levels.find_swamped(x, [&](int64_t begin, int64_t end, bool silent) {
            const int64_t from = output_at(begin), to = output_at(end);
            if (silent)
                std::fill(y + (from - first), y + (to - first), sample());
            else
                d_direct.run(x, from, size_t(to - from), y + (from - first));
        });
    }

    lookback need() const override { return d_levels.need() | d_direct.need(); }
    strategy describe() const override { return d_fast->describe(); }

    double cost(size_t count) const override
    {
        return goes_direct(count) ? d_direct.cost(count) : watched_cost(count);
    }

    void forget(bool silent) override
    {
        d_fast->forget(silent);
        d_levels.forget();
    }

private:
    bool goes_direct(size_t count) const
    {
        return !simd::is_worthwhile(watched_cost(count), d_direct.cost(count));
    }

    double watched_cost(size_t count) const
    {
        return d_fast->cost(count) +
               input_levels::cost(d_shape.length,
                                  parts<sample>,
                                  count * d_shape.inputs / d_shape.outputs());
    }

    static double top_share_of(const periodic_taps<typename S::tap>& h)
    {
        double largest = 0;
        for (size_t q = 0; q < h.shape.outputs(); q++)
            largest = std::max(largest, top_share(h.row(q), h.shape.length));
        return largest;
    }

    const frame_shape d_shape;
    const engine_ptr<S> d_fast;
    float_direct<S> d_direct;
    input_levels d_levels;
    size_t d_count = 0; // of the latest call
    bool d_goes_direct = false;
};

} // namespace gr::fastconv::fir
