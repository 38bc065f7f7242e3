// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/engines/in_parts.h"
#include "fir/engines/sparse.h"
#include "fir/low_rank/low_rank_decimator.h"
#include "fir/low_rank/low_rank_interpolator.h"
#include "fir/planning/float_arithmetic.h"
#include "fir/planning/planner.h"

namespace gr::fastconv::fir {

//! Builds the cheapest engine for the taps' values, where the planner goes by their
//! number alone.
template <class S>
class structure_planner
{
    using sample = typename S::in;
    using tap = typename S::tap;
    using taps = periodic_taps<tap>;

public:
    //! \p block_size is a hint for any transforms.
    structure_planner(thread_team* team, size_t block_size)
        : d_team(team), d_block_size(block_size)
    {
    }

    engine_ptr<S> make(const taps& given)
    {
        const taps h = with_exact_zeros(given);
        d_call =
            std::max<size_t>(front_end_call * h.shape.outputs() / h.shape.inputs, 32);
        d_watch = d_math.watch_cost(h.shape, d_call) / double(d_call);
        engine_ptr<S> best = make_in_one_piece(h);
        const auto clusters = find_clusters(h);
        if (clusters.empty() || clusters.size() > most_clusters ||
            clusters[0].second - clusters[0].first == h.shape.length)
            return best;
        auto sum = std::make_unique<in_parts<S>>();
        for (const auto& [begin, end] : clusters)
            sum->add(make_in_one_piece(h.slice(begin, end)), begin);
        keep_the_cheaper(best, std::move(sum));
        return best;
    }

private:
    static constexpr size_t most_clusters = 16;

    //! A designed tap that should be zero is about 10^-17, from the rounding of a sine.
    static taps with_exact_zeros(taps h)
    {
        const auto size = [](tap value) {
            return std::abs(std::real(value)) + std::abs(std::imag(value));
        };
        float largest = 0;
        for (const tap value : h.values)
            largest = std::max(largest, size(value));
        for (tap& value : h.values)
            if (size(value) < largest * 0x1p-44F)
                value = 0;
        return h;
    }

    //! The ranges of taps that long runs of zeros, in all rows, set apart.
    static std::vector<std::pair<size_t, size_t>> find_clusters(const taps& h)
    {
        const size_t gap = 256 + 8 * h.shape.inputs;
        std::vector<std::pair<size_t, size_t>> clusters;
        for (size_t k = 0; k < h.shape.length; k++) {
            bool is_used = false;
            for (size_t q = 0; q < h.shape.outputs() && !is_used; q++)
                is_used = h.row(q)[k] != tap();
            if (is_used && (clusters.empty() || k > clusters.back().second + gap))
                clusters.emplace_back(k, k);
            if (is_used)
                clusters.back().second = k + 1;
        }
        return clusters;
    }

    //! Of an output, with the watch for bursts that any transform needs.
    double output_cost(const engine<S>& method) const
    {
        const bool transforms = method.describe().method != fir_method::direct;
        return method.cost(d_call) / double(d_call) + (transforms ? d_watch : 0);
    }

    void keep_the_cheaper(engine_ptr<S>& best, engine_ptr<S> other) const
    {
        if (other && simd::is_worthwhile(output_cost(*other), output_cost(*best)))
            best = std::move(other);
    }

    engine_ptr<S> make_in_one_piece(const taps& h) const
    {
        engine_ptr<S> best =
            planner<S>(d_math, d_team).make(h, fir_method::automatic, d_block_size);
        const frame_shape& shape = h.shape;
        const auto zeros = size_t(std::count(h.values.begin(), h.values.end(), tap()));
        if (shape.newest.front() == shape.newest.back() && 5 * zeros >= h.values.size() &&
            sparse<S>::least_cost(shape, h.values.size() - zeros, d_call) <
                output_cost(*best) * double(d_call))
            keep_the_cheaper(best, std::make_unique<sparse<S>>(h));
        if (h.values.size() > most_factored_taps)
            return best;
        if (shape.outputs() >= shape.inputs * std::max<size_t>(simd::lanes<sample>(), 4))
            keep_the_cheaper(best, make_interpolator(h, best));
        else if (shape.inputs >= 4 * shape.outputs())
            keep_the_cheaper(best, make_decimator(h, best));
        return best;
    }

    engine_ptr<S> make_interpolator(const taps& h, const engine_ptr<S>& best) const
    {
        for (size_t p = 0; p < h.shape.inputs; p++)
            if (size_t(h.shape.outputs_before(int64_t(p) + 1) -
                       h.shape.outputs_before(int64_t(p))) < simd::lanes<sample>())
                return nullptr;
        const size_t most = affordable_rank(output_cost(*best), [&](size_t rank) {
            return low_rank_interpolator<S>::estimate(h.shape, rank);
        });
        const auto found = factor_rows(h.values, h.shape.length, most);
        return found ? std::make_unique<low_rank_interpolator<S>>(h.shape, *found)
                     : nullptr;
    }

    //! The widest divisor of a frame that is not much more than the inputs of an output.
    static slicing slices_for(const frame_shape& shape)
    {
        size_t width = std::min(shape.inputs, 3 * shape.inputs / (2 * shape.outputs()));
        while (shape.inputs % width != 0)
            width--;
        return { shape, width };
    }

    //! The taps at both ends, which meet only part of a slice, are summed as they are.
    engine_ptr<S> make_decimator(const taps& h, const engine_ptr<S>& best) const
    {
        const slicing cut = slices_for(h.shape);
        const size_t covered = cut.lags() * cut.width;
        if (covered == 0)
            return nullptr;
        const size_t most = affordable_rank(output_cost(*best), [&](size_t rank) {
            return low_rank_decimator<S>::estimate(cut, rank);
        });
        if (most == 0)
            return nullptr;
        std::vector<tap> middle;
        taps ends = h;
        for (size_t q = 0; q < h.shape.outputs(); q++) {
            tap* const first = ends.row(q) + cut.head(q);
            middle.insert(middle.end(), first, first + covered);
            std::fill_n(first, covered, tap());
        }
        const auto found = factor(middle, covered, cut.width, most);
        if (!found)
            return nullptr;

        auto sum = std::make_unique<in_parts<S>>();
        sum->add(std::make_unique<low_rank_decimator<S>>(cut, *found), 0);
        if (const size_t head = std::min(cut.longest_head(), covered); head > 0)
            sum->add(d_math.make_direct(ends.slice(0, head)), 0);
        if (covered < h.shape.length)
            sum->add(d_math.make_direct(ends.slice(covered, h.shape.length)), covered);
        return sum;
    }

    const float_arithmetic<S> d_math;
    thread_team* const d_team;
    const size_t d_block_size;
    size_t d_call = 0;  // the outputs that costs are compared on
    double d_watch = 0; // for each of them
};

} // namespace gr::fastconv::fir
