// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/samples/whole.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/samples/whole.cc"
#include <hwy/foreach_target.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

size_t count_trailing_whole(const float* x, size_t count)
{
    const tag<float> d;
    size_t begin = count;
    for (; begin >= lanes<float>; begin -= lanes<float>) {
        const auto values = hn::LoadU(d, x + begin - lanes<float>);
        if (!hn::AllTrue(d, hn::Round(values) == values))
            break;
    }
    while (begin > 0 && std::nearbyint(x[begin - 1]) == x[begin - 1])
        begin--;
    return count - begin;
}

void round_vectors(float step, float* x, size_t count)
{
    const tag<float> d;
    size_t n = 0;
    for (; n + lanes<float> <= count; n += lanes<float>) {
        const auto steps = hn::Round(hn::LoadU(d, x + n) * hn::Set(d, 1 / step));
        hn::StoreU(steps * hn::Set(d, step), d, x + n);
    }
    for (; n < count; n++)
        x[n] = std::nearbyint(x[n] / step) * step;
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
size_t gr::fastconv::simd::trailing_whole(const float* x, size_t count)
{
    FASTCONV_DISPATCH(count_trailing_whole, x, count);
}

void gr::fastconv::simd::round_to(float step, float* x, size_t count)
{
    FASTCONV_DISPATCH(round_vectors, step, x, count);
}
#endif
