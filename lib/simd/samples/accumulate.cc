// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/samples/accumulate.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/samples/accumulate.cc"
#include <hwy/foreach_target.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

void accumulate(const float* x, size_t count, float* y)
{
    const tag<float> d;
    size_t n = 0;
    for (; n + lanes<float> <= count; n += lanes<float>)
        hn::StoreU(hn::LoadU(d, x + n) + hn::LoadU(d, y + n), d, y + n);
    for (; n < count; n++)
        y[n] += x[n];
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
void gr::fastconv::simd::accumulate(const float* x, size_t count, float* y)
{
    FASTCONV_DISPATCH(accumulate, x, count, y);
}
#endif
