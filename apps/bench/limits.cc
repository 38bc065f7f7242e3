// SPDX-License-Identifier: GPL-3.0-or-later
#include "limits.h"
#include "signals.h"
#include "timing.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "apps/bench/limits.cc"
#include <hwy/foreach_target.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

//! Independent chains in registers. Returns how many multiply-adds it did.
size_t multiply_add_at_peak(float* result)
{
    constexpr size_t chains = 12, steps = 10000;
    const tag<float> d;
    const auto factor = hn::Set(d, 0.5F * *result);
    vec<float> sums[chains];
    FASTCONV_UNROLL
    for (size_t i = 0; i < chains; i++)
        sums[i] = hn::Set(d, float(i));
    for (size_t step = 0; step < steps; step++) {
        FASTCONV_UNROLL
        for (auto& sum : sums)
            sum = hn::MulAdd(sum, factor, factor);
    }
    FASTCONV_UNROLL
    for (size_t i = 1; i < chains; i++)
        sums[0] += sums[i];
    *result = hn::GetLane(hn::SumOfLanes(d, sums[0])) / (chains * lanes<float>);
    return chains * steps * lanes<float>;
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

static size_t multiply_adds(float* result)
{
    FASTCONV_DISPATCH(multiply_add_at_peak, result);
}

} // namespace gr::fastconv::simd

namespace bench {

const core_limits& core_limits::measured()
{
    static const core_limits limits = [] {
        float one = 1;
        const buffers<gr_complex> data(large_call, large_call);
        const auto copy = [&] {
            std::copy_n(data.in(), large_call, data.out());
            return 2 * large_call * sizeof(gr_complex);
        };
        const race field{ { { "",
                              role::shown,
                              [&] { return gr::fastconv::simd::multiply_adds(&one); } },
                            { "", role::shown, copy } } };
        const std::vector<rate> rates = take_turns(field, 10, 0.01);
        return core_limits{ 1e6 * rates[0].msps, 1e6 * rates[1].msps };
    }();
    return limits;
}

work fir_work(size_t ntaps, size_t inputs, size_t outputs, bool complex_taps)
{
    const auto p = double(inputs), q = double(outputs),
               lags = std::ceil(double(ntaps) / p);
    double least = (complex_taps ? 4 : 2) * double(ntaps) * q;
    for (int levels = 1; levels < 30; levels++) // A butterfly takes 6, and a product 4.
        if (const double length = std::exp2(levels); length > lags)
            least = std::min(
                least, (3 * levels * (p + q) + 4 * p * q) * length / (length - lags + 1));
    return { least / p, sizeof(gr_complex) * (1 + q / p) };
}

} // namespace bench
#endif
