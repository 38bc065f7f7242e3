// SPDX-License-Identifier: GPL-3.0-or-later
#include "fir/planner.h"
#include "integer/fermat_convolver.h"
#include "integer/multiply_add.h"
#include "integer/prime_convolver.h"
#include "integer/sliding.h"

namespace gr::fastconv::integer {
namespace {

//! What the rings share: the direct form, for short filters and for the heads of long
//! ones.
template <class S>
class exact_arithmetic : public fir::arithmetic<S>
{
public:
    explicit exact_arithmetic(const task& job)
        : d_peak(int64_t(job.samples.magnitude())),
          d_limbs(limbs<typename S::in>(job.taps, d_peak).rows.size())
    {
    }

    fir::engine_ptr<S> make_direct(const fir::periodic_taps<int32_t>& h) const final
    {
        return std::make_unique<multiply_add<S>>(h, d_peak);
    }

    double direct_cost(const fir::frame_shape& shape, size_t count) const final
    {
        return multiply_add<S>::estimate(shape, d_limbs, count);
    }

private:
    int64_t d_peak;
    size_t d_limbs;
};

//! The costs are fitted to the benchmark.
template <class S>
class prime_arithmetic final : public exact_arithmetic<S>
{
public:
    explicit prime_arithmetic(const task& job)
        : exact_arithmetic<S>(job), d_primes(primes_for(job.bound()))
    {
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
               (15 +
                double(length) * (0.48 * (levels + 2) * vector_cost() + beyond_cache));
    }

    double product_cost(size_t length, size_t terms) const override
    {
        const double memory = terms * length <= 2048 ? 0 : 0.2;
        return double(d_primes * length) * std::max(0.7 * vector_cost(), memory);
    }

private:
    //! Without fused multiply-add, the products are done lane by lane.
    double vector_cost() const
    {
        return simd::active_target() == simd::target::ssse3 ||
                       simd::active_target() == simd::target::scalar
                   ? 3
                   : 1 / double(d_lanes);
    }

    size_t d_primes;
    size_t d_lanes = simd::lanes<double>();
};

template <class S>
class fermat_arithmetic final : public exact_arithmetic<S>
{
public:
    explicit fermat_arithmetic(const task& job)
        : exact_arithmetic<S>(job), d_bits(fermat_bits_for(job.bound()))
    {
        if (d_bits == 0)
            refuse("method is fermat, but these taps can give sums of {} bits and its "
                   "largest modulus holds {}: use prime",
                   range_of_sum(job.taps, job.samples).bits(),
                   most_fermat_bits);
    }

    uint128 modulus() const { return (uint128(1) << d_bits) + 1; }

    fir::transform_lengths lengths() const override
    {
        return { 16, longest_fermat_transform(d_bits), 1 };
    }

    std::unique_ptr<fir::cyclic_convolver<S>> make_convolver(size_t length) const override
    {
        return make_fermat_convolver<S>(length, d_bits);
    }

    double transform_cost(size_t length) const override
    {
        return 2.0 * double(length * ceil_log2(length));
    }
    double product_cost(size_t length, size_t /*terms*/) const override
    {
        return 3.0 * double(length);
    }

private:
    int d_bits;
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
        if (d_method == integer_method::fermat)
            return plan<S>(fermat_arithmetic<S>(job), integer_method::fermat, job);
        return plan<S>(prime_arithmetic<S>(job), integer_method::prime, job);
    }

private:
    template <class S, class Arithmetic>
    std::unique_ptr<convolution<typename S::in>>
    plan(const Arithmetic& math, integer_method transform, const task& job) const
    {
        const auto h = fir::polyphase(job.taps, 1, job.decimation);
        fir::planner<S> planner(math);
        auto made = std::make_unique<sliding<S>>(
            d_method == integer_method::direct
                ? math.make_direct(h)
                : planner.make_fastest(h, d_method != integer_method::automatic),
            h.shape);
        if (made->about.transform_length > 0) {
            made->about.method = transform;
            made->about.modulus = math.modulus();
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
