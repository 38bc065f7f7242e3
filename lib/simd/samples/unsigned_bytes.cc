// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/samples/unsigned_bytes.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/samples/unsigned_bytes.cc"
#include <hwy/foreach_target.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

void widen_bytes(const uint8_t* x, size_t count, float* y)
{
    constexpr float middle = 127.5F, scale = 1 / middle;
    const tag<float> d;
    const hn::Rebind<uint8_t, tag<float>> bytes;
    size_t n = 0;
    for (; n + lanes<float> <= count; n += lanes<float>) {
        const auto levels =
            hn::ConvertTo(d, hn::PromoteTo(tag<int32_t>(), hn::LoadU(bytes, x + n)));
        hn::StoreU((levels - hn::Set(d, middle)) * hn::Set(d, scale), d, y + n);
    }
    for (; n < count; n++)
        y[n] = (float(x[n]) - middle) * scale;
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
void gr::fastconv::simd::widen_unsigned(const uint8_t* x, size_t count, float* y)
{
    FASTCONV_DISPATCH(widen_bytes, x, count, y);
}
#endif
