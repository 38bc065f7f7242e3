// SPDX-License-Identifier: GPL-3.0-or-later
// Where vectors of exact partial sums join the 64-bit results.
#if defined(FASTCONV_WIDE_SUMS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FASTCONV_WIDE_SUMS_INL_H
#undef FASTCONV_WIDE_SUMS_INL_H
#else
#define FASTCONV_WIDE_SUMS_INL_H
#endif

#include "simd/integer/integer_direct.h"
#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {

HWY_INLINE void deposit(vec<int64_t> part, weight w, int64_t* y)
{
    const tag<int64_t> d;
    const auto before = w.begins ? hn::Set(d, w.start) : hn::LoadU(d, y);
    hn::StoreU(before + hn::ShiftLeftSame(part, w.shift), d, y);
}

HWY_INLINE void deposit(vec<int32_t> part, weight w, int64_t* y)
{
    const tag<int64_t> d;
    const hn::Half<tag<int32_t>> half;
    deposit(hn::PromoteTo(d, hn::LowerHalf(half, part)), w, y);
    deposit(hn::PromoteTo(d, hn::UpperHalf(half, part)), w, y + lanes<int64_t>);
}

} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
