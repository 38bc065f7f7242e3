// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/engines/overlap.h"

namespace gr::fastconv::fir {

/*!
 * Gives each call to the engine that is cheapest for its size.
 *
 * The direct form and overlap-save have no state, so moving between them is free. The
 * partitioned engine first has to refill its caches, so it is taken up only once the time
 * lost without it would have paid for that; no pattern of calls can then make it thrash.
 */
template <class S>
class automatic final : public engine<S>
{
public:
    //! \p sectioned is in order of length. \p direct or \p partitioned may be null.
    automatic(engine_ptr<S> direct,
              std::vector<std::unique_ptr<overlap_save<S>>> sectioned,
              engine_ptr<S> partitioned)
        : d_partitioned(std::move(partitioned))
    {
        if (direct)
            d_stateless.push_back({ std::move(direct), 1 });
        for (auto& candidate : sectioned) {
            const size_t outputs = candidate->block_outputs();
            d_stateless.push_back({ std::move(candidate), outputs });
        }
    }

    void run(history<typename S::in>& x,
             int64_t first,
             size_t count,
             typename S::out* y) override
    {
        if (count != d_plan.count) {
            d_plan = plan_for(count);
            d_saving = d_partitioned ? d_plan.cost - d_partitioned->cost(count) : 0;
        }
        d_lost = std::max(0.0, d_lost + d_saving);
        if (d_saving > 0 &&
            (d_caught_up || d_lost >= d_partitioned->catch_up_cost(first))) {
            d_lost = 0;
            d_caught_up = true;
            return d_partitioned->run(x, first, count, y);
        }
        d_caught_up = false;
        if (d_plan.bulk == d_plan.rest)
            return d_plan.bulk->run(x, first, count, y);
        // The short blocks go first, where windows are copied to join the history.
        const size_t bulk = d_plan.bulk_count, rest = count - bulk;
        if (rest > 0)
            d_plan.rest->run(x, first, rest, y);
        if (bulk > 0)
            d_plan.bulk->run(x, first + int64_t(rest), bulk, y + rest);
    }

    lookback need() const override
    {
        lookback all = d_partitioned ? d_partitioned->need() : lookback();
        for (const option& candidate : d_stateless)
            all = all | candidate.method->need();
        return all;
    }

    strategy describe() const override { return d_stateless.back().method->describe(); }

    double cost(size_t count) const override
    {
        const double stateless = plan_for(count).cost;
        return d_partitioned ? std::min(stateless, d_partitioned->cost(count))
                             : stateless;
    }

    void forget(bool silent) override
    {
        d_lost = 0;
        d_caught_up = false;
        if (d_partitioned)
            d_partitioned->forget(silent);
    }

private:
    struct option {
        engine_ptr<S> method;
        size_t block_outputs;
    };

    //! Whole blocks go to one engine, and the rest may go to one with shorter blocks.
    struct plan {
        size_t count = 0;
        engine<S>* bulk = nullptr;
        size_t bulk_count = 0;
        engine<S>* rest = nullptr;
        double cost = 0;
    };

    plan plan_for(size_t count) const
    {
        plan best;
        for (const option& bulk : d_stateless) {
            const size_t left = count % bulk.block_outputs;
            const double bulk_cost = left < count ? bulk.method->cost(count - left) : 0;
            for (const option& rest : d_stateless) {
                const double cost = bulk_cost + (left > 0 ? rest.method->cost(left) : 0);
                if (best.bulk == nullptr || cost < best.cost)
                    best = {
                        count, bulk.method.get(), count - left, rest.method.get(), cost
                    };
                if (left == 0)
                    break;
            }
            if (left == count) // Longer blocks would be no better.
                break;
        }
        return best;
    }

    std::vector<option> d_stateless;
    engine_ptr<S> d_partitioned;
    plan d_plan;         // for the latest call size
    double d_saving = 0; // by the partitioned engine on such a call
    double d_lost = 0;
    bool d_caught_up = false;
};

} // namespace gr::fastconv::fir
