// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/engines/direct_engine.h"
#include "simd/costs.h"
#include "simd/integer/fixed_point.h"
#include "simd/integer/integer_direct.h"
#include "simd/target.h"

namespace gr::fastconv::integer {

/*!
 * Adds a 64-bit partial sum to the results. `compute(weight, int64_t*)` does so by
 * itself, unless they are wider than that; \p scratch is then as long as they are.
 */
template <class Sum, class Compute>
void add_part(simd::weight w, size_t count, int64_t* scratch, Sum* y, Compute&& compute)
{
    if constexpr (std::is_same_v<Sum, int64_t>) {
        compute(w, y);
    } else {
        compute(simd::weight(), scratch);
        for (size_t n = 0; n < count; n++)
            y[n] = (w.begins ? w.start : y[n]) + scratch[n] * (Sum(1) << w.shift);
    }
}

/*!
 * Taps cut up so that a vector unit's narrow sums cannot overflow: each into limbs of
 * fewer bits, h = h0 + h1 2^bits + ..., and each row of limbs into runs.
 */
template <class In>
struct limbs {
    size_t bits = 0;
    size_t run_length = 0;
    std::vector<aligned_vector<In>> rows; //!< oldest tap first, after padding

    //! No sample is larger than \p peak.
    limbs(const std::vector<int32_t>& taps, int64_t peak)
    {
        constexpr size_t step = simd::integer_direct<In>::taps_step;
        constexpr int128 room = (int128(1) << (16 * sizeof(In) - 1)) - 1;
        const size_t padded = round_up(taps.size(), step);
        const auto [least, most] = std::minmax_element(taps.begin(), taps.end());
        const size_t tap_bits =
            1 + ceil_log2(std::max(-int64_t(*least), int64_t(*most) + 1));

        for (size_t count = 1; run_length < std::min(padded, 2 * step); count++) {
            bits = ceil_div(tap_bits, count);
            if (bits + (count > 1) > 8 * sizeof(In))
                continue;
            cut(taps, count, padded);
            int128 total = 0;
            for (const In limb : rows[0])
                total += std::abs(int64_t(limb));
            const bool one_run = count == 1 && total * peak <= room;
            run_length =
                one_run ? padded
                        : size_t(std::min<int128>(room / peak >> (bits - 1), padded)) /
                              step * step;
        }
    }

private:
    void cut(const std::vector<int32_t>& taps, size_t count, size_t padded)
    {
        rows.assign(count, aligned_vector<In>(padded));
        const int64_t half = int64_t(1) << (bits - 1);
        for (size_t k = 0; k < taps.size(); k++) {
            int64_t rest = taps[k];
            for (size_t i = 0; i < count; i++) {
                const int64_t limb =
                    i + 1 < count ? ((rest + half) & (2 * half - 1)) - half : rest;
                rows[i][padded - 1 - k] = In(limb);
                rest = (rest - limb) >> bits;
            }
        }
    }
};

//! The direct form in integers, for a decimator.
template <class S>
class multiply_add final : public fir::direct_engine<S>
{
    using in = typename S::in;
    using loops = simd::integer_direct<in>;

public:
    multiply_add(const fir::periodic_taps<int32_t>& h, int64_t peak)
        : fir::direct_engine<S>(h.shape, round_up(h.shape.length, loops::taps_step)),
          d_limbs(h.values, peak)
    {
    }

    static double estimate(const fir::frame_shape& shape, size_t nlimbs, size_t count)
    {
        const double lanes = simd::lanes<in>();
        const simd::cost_table& each = simd::costs();
        const double product = each.integer_product * (sizeof(in) == 2 ? 1 : 2) / lanes;
        const double output =
            shape.inputs == 1 && double(count) >= lanes
                ? double(shape.length + 8) * product
                : double(round_up(shape.length, loops::taps_step)) * product +
                      each.integer_sum;
        const double widening = sizeof(typename S::out) > 8 ? each.integer_wide_sum : 0;
        return double(nlimbs) * (each.row_start + double(count) * (output + widening));
    }

    double cost(size_t count) const override
    {
        return estimate(this->d_shape, d_limbs.rows.size(), count);
    }

private:
    //! The limbs take turns on tiles of results that stay in the first-level cache.
    static constexpr size_t tile = 1024;

    void convolve(const in* x, size_t /*row*/, size_t count, typename S::out* y) override
    {
        const size_t step = this->d_shape.inputs, window = this->d_window;
        for (size_t done = 0; done < count; done += tile, x += tile * step) {
            const size_t n = std::min(tile, count - done);
            for (size_t limb = 0; limb < d_limbs.rows.size(); limb++) {
                for (size_t k = 0; k < window; k += d_limbs.run_length) {
                    const simd::weight part{ int(limb * d_limbs.bits),
                                             limb == 0 && k == 0 };
                    add_part(
                        part, n, d_scratch, y + done, [&](simd::weight w, int64_t* sums) {
                            loops::run(x + k,
                                       step,
                                       &d_limbs.rows[limb][k],
                                       std::min(d_limbs.run_length, window - k),
                                       k == 0 ? window - this->d_shape.length : 0,
                                       n,
                                       w,
                                       sums);
                        });
                }
            }
        }
    }

    const limbs<in> d_limbs;
    int64_t d_scratch[tile];
};

} // namespace gr::fastconv::integer
