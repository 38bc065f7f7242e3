// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "row.h"

#include <gnuradio/fastconv/kernel/filter.h>
#include <volk/volk_alloc.hh>

#include <memory>
#include <random>

namespace bench {

namespace ours = gr::fastconv::kernel;

//! Calls of this many samples show a kernel's full speed.
inline constexpr size_t large_call = 65536;

//! A long filter needs longer ones.
inline size_t call_for(size_t ntaps) { return std::max(large_call, 8 * ntaps); }

//! Uniform in [-peak, peak), the same on every run.
template <class T>
std::vector<T> noise(size_t count, double peak = 1)
{
    std::mt19937 generator(count);
    std::uniform_real_distribution<double> uniform(-peak, peak);
    std::vector<T> samples(count);
    for (T& sample : samples) {
        if constexpr (std::is_same_v<T, gr_complex>)
            sample = { float(uniform(generator)), float(uniform(generator)) };
        else
            sample = T(std::is_integral_v<T> ? std::floor(uniform(generator))
                                             : uniform(generator));
    }
    return samples;
}

//! Noise to read and room to write, shared by the contenders of a row.
template <class In, class Out = In>
class buffers
{
public:
    //! Both start \p offset samples after an aligned address.
    buffers(size_t ninputs, size_t noutputs, size_t offset = 0, double peak = 1)
        : d_in(std::make_shared<volk::vector<In>>()),
          d_out(std::make_shared<volk::vector<Out>>(noutputs + offset)),
          d_offset(offset)
    {
        const std::vector<In> samples = noise<In>(ninputs + offset, peak);
        d_in->assign(samples.begin(), samples.end());
    }

    In* in() const { return d_in->data() + d_offset; }
    Out* out() const { return d_out->data() + d_offset; }

private:
    std::shared_ptr<volk::vector<In>> d_in;
    std::shared_ptr<volk::vector<Out>> d_out;
    size_t d_offset;
};

//! One of our kernels, given \p call items at a time, each of \p samples_per_item
//! samples.
template <class Buffers>
contender kernel_contender(std::string name,
                           role part,
                           std::shared_ptr<gr::fastconv::kernel::filter> kernel,
                           const Buffers& data,
                           size_t call,
                           size_t samples_per_item = 1)
{
    return { std::move(name), part, [=] {
                kernel->process_items(data.in(), call, data.out(), SIZE_MAX);
                return call * samples_per_item;
            } };
}

} // namespace bench
