// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/stream.h"
#include "integer/formats.h"

#include <gnuradio/fastconv/kernel/integer_fir.h>

namespace gr::fastconv::integer {

//! How a convolution treats a large call.
struct description {
    integer_method method = integer_method::direct;
    uint128 modulus = 0;
    size_t transform_length = 0;
    size_t piece_size = 1; //!< the inputs to give it at a time
};

//! Real samples with real taps. A complex filter is made of two or four of these.
template <class In>
class convolution
{
public:
    description about;

    virtual ~convolution() = default;

    /*!
     * Writes exact sums, of 128 bits if it was made wide and otherwise of 64, and returns
     * how many. May spoil a cache line's worth of them beyond the last.
     */
    virtual size_t run(const In* x, size_t count, void* sums) = 0;

    //! As run(), where \p zeros stand for no samples at all.
    virtual size_t run_silence(const In* zeros, size_t count, void* sums)
    {
        return run(zeros, count, sums);
    }

    virtual void clear() {}

    //! Goes on where \p former is, which the same algorithm made.
    virtual void continue_from(const convolution& /*former*/) {}
};

//! What a convolution is to do.
struct task {
    const std::vector<int32_t>& taps;
    size_t decimation;
    range samples;
    bool wide;
    size_t lead = 0; //!< the input that completes the first sum; less than the decimation
    size_t siblings = 1; //!< the phases of an interpolator, which each have such a task

    int128 bound() const { return range_of_sum(taps, samples).magnitude(); }
};

template <class In, class Sum>
using signature = fir::signature<In, Sum, int32_t>;

} // namespace gr::fastconv::integer

namespace gr::fastconv::kernel {

class integer_fir::algorithm
{
public:
    size_t vector_length = 0; //!< of the items, if they are vectors
    size_t input_bits = 0;    //!< 0 for the width of the type
    bool odd = false;         //!< a sample v stands for 2 v + 1

    virtual ~algorithm() = default;

    // The first argument only selects the type of the samples.
    virtual std::unique_ptr<integer::convolution<int16_t>>
    make(int16_t, const integer::task& job) const = 0;
    virtual std::unique_ptr<integer::convolution<int32_t>>
    make(int32_t, const integer::task& job) const = 0;
};

} // namespace gr::fastconv::kernel

namespace gr::fastconv::integer {

//! Leads all types of samples and sums to one template,
//! `Derived::make_for<signature>(task)`.
template <class Derived>
class algorithm : public kernel::integer_fir::algorithm
{
    template <class In>
    std::unique_ptr<convolution<In>> choose(const task& job) const
    {
        const auto& self = static_cast<const Derived&>(*this);
        if (job.wide)
            return self.template make_for<signature<In, int128>>(job);
        return self.template make_for<signature<In, int64_t>>(job);
    }

    std::unique_ptr<convolution<int16_t>> make(int16_t, const task& job) const final
    {
        return choose<int16_t>(job);
    }
    std::unique_ptr<convolution<int32_t>> make(int32_t, const task& job) const final
    {
        return choose<int32_t>(job);
    }
};

} // namespace gr::fastconv::integer
