// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/banks/lattice.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/banks/lattice.cc"
#include <hwy/foreach_target.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

template <class D>
HWY_INLINE size_t rotate(D d,
                         rotation m,
                         const float* a,
                         const float* b,
                         size_t n,
                         size_t count,
                         float* a_out,
                         float* b_out)
{
    for (; n + hn::Lanes(d) <= count; n += hn::Lanes(d)) {
        const auto first = hn::LoadU(d, a + n), second = hn::LoadU(d, b + n);
        hn::StoreU(
            hn::MulAdd(first, hn::Set(d, m[0]), second * hn::Set(d, m[1])), d, a_out + n);
        hn::StoreU(
            hn::MulAdd(first, hn::Set(d, m[2]), second * hn::Set(d, m[3])), d, b_out + n);
    }
    return n;
}

void run_stages(const rotation* stages,
                size_t nstages,
                float* a,
                float* b,
                size_t count,
                float* a_out,
                float* b_out)
{
    for (size_t i = 0; i < nstages; i++, count--) {
        // Each a moves down a place, to stand beside the b before it. So stores stay
        // aligned.
        const float* const from = i == 0 ? a : a + 1;
        float *const a_to = i + 1 < nstages ? a : a_out, *const b_to =
                                                             i + 1 < nstages ? b : b_out;
        const size_t done =
            rotate(tag<float>(), stages[i], from, b, 0, count, a_to, b_to);
        rotate(hn::CappedTag<float, 1>(), stages[i], from, b, done, count, a_to, b_to);
    }
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
void gr::fastconv::simd::run_lattice(const rotation* stages,
                                     size_t nstages,
                                     float* a,
                                     float* b,
                                     size_t count,
                                     float* a_out,
                                     float* b_out)
{
    FASTCONV_DISPATCH(run_stages, stages, nstages, a, b, count, a_out, b_out);
}
#endif
