// SPDX-License-Identifier: GPL-3.0-or-later
#include "exact/fermat_sections.h"
#include "exact/prime_convolver.h"
#include "fir/planning/planner.h"
#include "integer/multiply_add.h"
#include "integer/sliding.h"

namespace gr::fastconv::integer {
namespace {

//! The costs are fitted to the benchmark.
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
        const double beyond_cache =
            (levels > 11 ? 0.06 : 0) + (levels > 15 ? 0.04 * (levels - 15) : 0);
        return double(d_primes) *
               (15 + double(length) *
                         (0.48 * (levels + 2) * prime_lane_cost() + beyond_cache));
    }

    double product_cost(size_t length, size_t terms) const override
    {
        const double memory = terms * length <= 2048 ? 0 : 0.2;
        return double(d_primes * length) * std::max(0.7 * prime_lane_cost(), memory);
    }

private:
    int64_t d_peak;
    size_t d_limbs;
    size_t d_primes;
    size_t d_lanes = simd::lanes<double>();
};

class sectioned final : public algorithm<sectioned>
{
public:
    explicit sectioned(integer_method method) : d_method(method)
    {
        if (method == integer_method::mersenne || method == integer_method::rectangular)
            refuse("method is one for cyclic convolution, but must be auto, direct, "
                   "prime or fermat");
    }

    template <class S>
    std::unique_ptr<convolution<typename S::in>> make_for(const task& job) const
    {
        const auto h = fir::polyphase(job.taps, 1, job.decimation);
        const prime_arithmetic<S> math(job);
        if (d_method == integer_method::fermat) {
            const int bits = fermat_bits(job);
            return slide<S>(
                std::make_unique<fermat_sections<S>>(h, bits, math.make_direct(h)),
                h.shape,
                d_method,
                (uint128(1) << bits) + 1);
        }
        return slide<S>(d_method == integer_method::direct
                            ? math.make_direct(h)
                            : fir::planner<S>(math).make_fastest(
                                  h, d_method == integer_method::prime),
                        h.shape,
                        integer_method::prime,
                        math.modulus());
    }

private:
    static int fermat_bits(const task& job)
    {
        const int bits = fermat_bits_for(job.bound());
        if (bits == 0)
            refuse("method is fermat, but these taps can give sums of {} bits and its "
                   "largest modulus holds {}: use prime",
                   range_of_sum(job.taps, job.samples).bits(),
                   most_fermat_bits);
        return bits;
    }

    template <class S>
    static std::unique_ptr<convolution<typename S::in>>
    slide(fir::engine_ptr<S> engine,
          const fir::frame_shape& shape,
          integer_method transform,
          uint128 modulus)
    {
        auto made = std::make_unique<sliding<S>>(std::move(engine), shape);
        if (made->about.transform_length > 0) {
            made->about.method = transform;
            made->about.modulus = modulus;
        }
        return made;
    }

    integer_method d_method;
};

} // namespace
} // namespace gr::fastconv::integer

namespace gr::fastconv::kernel {

ntt_filter::ntt_filter(const integer_taps& taps,
                       const fixed_point& format,
                       integer_method method)
    : integer_fir(taps, format, std::make_unique<integer::sectioned>(method))
{
}

} // namespace gr::fastconv::kernel
