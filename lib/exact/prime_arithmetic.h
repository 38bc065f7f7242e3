// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "exact/prime_convolver.h"
#include "integer/convolution.h"
#include "integer/multiply_add.h"

namespace gr::fastconv::integer {

//! Integers modulo one prime or two, as many as the sums need.
template <class S>
class prime_arithmetic final : public fir::arithmetic<S>
{
public:
    explicit prime_arithmetic(const task& job)
        : d_peak(int64_t(job.samples.magnitude())),
          d_limbs(limbs<typename S::in>(job.taps, d_peak).rows.size()),
          d_primes(primes_for(job.bound()))
    {
    }

    fir::engine_ptr<S> make_direct(const fir::periodic_taps<int32_t>& h) const override
    {
        return std::make_unique<multiply_add<S>>(h, d_peak);
    }

    double direct_cost(const fir::frame_shape& shape, size_t count) const override
    {
        return multiply_add<S>::estimate(shape, d_limbs, count);
    }

    uint128 modulus() const { return product_of_primes(d_primes); }

    fir::transform_lengths lengths() const override
    {
        return { 4 * d_lanes, size_t(1) << 26, d_lanes };
    }

    std::unique_ptr<fir::cyclic_convolver<S>> make_convolver(size_t length) const override
    {
        return std::make_unique<prime_convolver<S>>(length, d_primes);
    }

    double transform_cost(size_t length) const override
    {
        const double levels = ceil_log2(length);
        const simd::cost_table& each = simd::costs();
        const double beyond_cache = (levels > 11 ? each.ntt_point_beyond_l1 : 0) +
                                    std::max(levels - 15, 0.0) * each.ntt_level_beyond_l2;
        return double(d_primes) *
               (each.ntt_start +
                double(length) * (each.ntt_level * (levels + 2) + beyond_cache));
    }

    double product_cost(size_t length, size_t terms) const override
    {
        const double memory =
            terms * length <= 2048 ? 0 : simd::costs().ntt_product_beyond_l1;
        return double(d_primes * length) * std::max(simd::costs().ntt_product, memory);
    }

private:
    int64_t d_peak;
    size_t d_limbs;
    size_t d_primes;
    size_t d_lanes = simd::lanes<double>();
};

} // namespace gr::fastconv::integer
