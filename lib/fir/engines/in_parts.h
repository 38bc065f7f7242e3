// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/engines/engine.h"
#include "simd/costs.h"
#include "simd/samples/accumulate.h"

namespace gr::fastconv::fir {

//! The sum of several filters of one shape, each behind a delay.
template <class S>
class in_parts final : public engine<S>
{
public:
    //! A \p delay costs nothing, since the history only seems to be that much newer.
    void add(engine_ptr<S> method, size_t delay)
    {
        d_parts.push_back({ std::move(method), delay });
    }

    void run(history<typename S::in>& x,
             int64_t first,
             size_t count,
             typename S::out* y) override
    {
        for (const part& each : d_parts) {
            auto* const target = &each == d_parts.data() ? y : room_for(d_addends, count);
            x.renumber(int64_t(each.delay));
            each.method->run(x, first, count, target);
            x.renumber(-int64_t(each.delay));
            if (target != y)
                simd::accumulate(target, count, y);
        }
    }

    lookback need() const override
    {
        lookback all;
        for (const part& each : d_parts) {
            const lookback own = each.method->need();
            all = all | lookback{ own.reach + each.delay, own.span };
        }
        return all;
    }

    //! That of the part with the longest blocks, or else of the first.
    strategy describe() const override
    {
        strategy chief = d_parts[0].method->describe();
        for (const part& each : d_parts)
            if (const strategy own = each.method->describe();
                own.block_size > chief.block_size)
                chief = own;
        chief.skips_zeros |= chief.rank == 0;
        return chief;
    }

    double cost(size_t count) const override
    {
        double total = simd::costs().added_byte *
                       double(count * (d_parts.size() - 1) * sizeof(typename S::out));
        for (const part& each : d_parts)
            total += each.method->cost(count);
        return total;
    }

    void forget(bool silent) override
    {
        for (const part& each : d_parts)
            each.method->forget(silent);
    }

private:
    struct part {
        engine_ptr<S> method;
        size_t delay;
    };

    std::vector<part> d_parts;
    aligned_vector<typename S::out> d_addends;
};

} // namespace gr::fastconv::fir
