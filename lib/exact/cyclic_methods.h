// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// The methods of cyclic convolution, behind one interface.

#include "exact/fermat.h"
#include "exact/mersenne.h"
#include "exact/prime_convolver.h"
#include "exact/rectangular.h"
#include "integer/convolution.h"

namespace gr::fastconv::integer {

/*!
 * Cyclic convolution modulo primes. The transform is long enough for the linear
 * convolution, whose end is then folded back onto its beginning.
 */
template <class S>
class prime_transform
{
public:
    prime_transform(std::vector<int32_t> taps, size_t points, size_t nprimes)
        : d_convolver(points, nprimes),
          d_size(taps.size()),
          d_cost(double(nprimes) * (simd::costs().cyclic_prime_start +
                                    simd::costs().cyclic_prime_level *
                                        double(points * (ceil_log2(points) + 1)))),
          d_taps(d_convolver.spectrum_bytes()),
          d_work(d_taps.size()),
          d_padded(points),
          d_results(points)
    {
        taps.resize(points);
        d_convolver.prepare(taps.data(), d_taps.data());
    }

    size_t batch() const { return 1; }
    double cost() const { return d_cost; }

    void convolve(const typename S::in* x, size_t /*vectors*/, typename S::out* y)
    {
        simd::copy(x, d_size, d_padded.data());
        d_convolver.convolve(
            d_padded.data(), d_taps.data(), d_work.data(), 0, d_results.data());
        simd::copy(d_results.data(), d_size, y);
        for (size_t n = 0; n + d_size < std::min(d_results.size(), 2 * d_size - 1); n++)
            y[n] += d_results[n + d_size];
    }

private:
    prime_convolver<S> d_convolver;
    size_t d_size;
    double d_cost;
    aligned_vector<std::byte> d_taps;
    aligned_vector<std::byte> d_work;
    aligned_vector<typename S::in> d_padded;
    aligned_vector<typename S::out> d_results;
};

template <class S>
class vector_convolution : public convolution<typename S::in>
{
public:
    //! Estimated nanoseconds for a call of \p count samples.
    virtual double cost(size_t count) const = 0;
};

//! A Method convolves up to batch() vectors at once.
template <class S, class Method>
class in_batches final : public vector_convolution<S>
{
public:
    in_batches(Method method, size_t length, description about)
        : d_method(std::move(method)), d_length(length)
    {
        this->about = about;
        this->about.piece_size = round_up(2048, length * d_method.batch());
    }

    size_t run(const typename S::in* x, size_t count, void* sums) override
    {
        const size_t most = d_length * d_method.batch();
        for (size_t at = 0; at < count; at += most)
            d_method.convolve(x + at,
                              std::min(most, count - at) / d_length,
                              static_cast<typename S::out*>(sums) + at);
        return count;
    }

    double cost(size_t count) const override
    {
        return double(ceil_div(count, d_length * d_method.batch())) * d_method.cost();
    }

private:
    Method d_method;
    size_t d_length;
};

template <class S>
using convolution_ptr = std::unique_ptr<vector_convolution<S>>;

template <class S, class Method>
convolution_ptr<S> batched(Method method, const task& job, description about)
{
    return std::make_unique<in_batches<S, Method>>(
        std::move(method), job.taps.size(), about);
}

template <class S>
convolution_ptr<S> by_prime(const task& job)
{
    const size_t points =
        std::max(ceil_pow2(2 * job.taps.size() - 1), 4 * simd::lanes<double>());
    const size_t nprimes = primes_for(job.bound());
    return batched<S>(
        prime_transform<S>(job.taps, points, nprimes),
        job,
        { integer_method::prime, uint128(product_of_primes(nprimes)), points });
}

template <class S>
convolution_ptr<S> by_fermat(const task& job)
{
    const int bits = fermat_bits_for(job.bound(), job.taps.size());
    return batched<S>(
        fermat_transform(job.taps, bits),
        job,
        { integer_method::fermat, (uint128(1) << bits) + 1, job.taps.size() });
}

template <class S>
convolution_ptr<S> by_mersenne(const task& job)
{
    const int bits = mersenne_exponent_for(job.taps.size());
    const description about{ integer_method::mersenne,
                             (uint128(1) << bits) - 1,
                             job.taps.size() };
    if (bits <= mersenne_transform<uint32_t>::most_bits)
        return batched<S>(mersenne_transform<uint32_t>(job.taps), job, about);
    return batched<S>(mersenne_transform<uint64_t>(job.taps), job, about);
}

template <class S>
convolution_ptr<S> by_rectangular(const task& job)
{
    const rectangular_plan plan(job.taps);
    const description about{ integer_method::rectangular, 0, plan.factors.size() };
    const int128 largest = job.bound() << plan.scale_bits;
    if (largest <= INT32_MAX)
        return batched<S>(rectangular_transform<uint32_t>(plan), job, about);
    if (largest <= INT64_MAX)
        return batched<S>(rectangular_transform<uint64_t>(plan), job, about);
    return batched<S>(rectangular_transform<uint128>(plan), job, about);
}

inline bool fermat_can(size_t length, int128 bound)
{
    return length == ceil_pow2(length) && fermat_bits_for(bound, length) > 0;
}

inline bool mersenne_can(size_t length, int128 bound)
{
    return 2 * bound + 1 < int128(1) << mersenne_exponent_for(length);
}

inline bool rectangular_can(size_t length, int128 /*bound*/)
{
    return rectangular_plan::longest % length == 0;
}

} // namespace gr::fastconv::integer
