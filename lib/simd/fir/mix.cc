// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/fir/mix.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/fir/mix.cc"
#include <hwy/foreach_target.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

HWY_INLINE void
mix_lanes(const float* x, const float* table, float re, float im, float* y)
{
    const tag<float> d;
    const auto w = hn::Load(d, table), samples = hn::LoadU(d, x);
    const auto phasor = hn::MulAdd(times_j(w), hn::Set(d, im), w * hn::Set(d, re));
    hn::StoreU(
        hn::MulAdd(times_j(samples), hn::DupOdd(phasor), samples * hn::DupEven(phasor)),
        d,
        y);
}

void mix_tiles(const std::complex<float>* x,
               size_t count,
               std::complex<double> start,
               const std::complex<float>* table,
               std::complex<double> tile_turn,
               std::complex<float>* y)
{
    constexpr size_t step = lanes<float> / 2;
    for (size_t first = 0; first < count;
         first += mix_tile, x += mix_tile, y += mix_tile, start *= tile_turn) {
        const size_t size = std::min(mix_tile, count - first);
        const auto re = float(start.real()), im = float(start.imag());
        size_t k = 0;
        for (; k + step <= size; k += step)
            mix_lanes(floats(x + k), floats(table + k), re, im, floats(y + k));
        for (; k < size; k++)
            y[k] = x[k] * (table[k] * std::complex(re, im));
    }
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
void gr::fastconv::simd::mix(const std::complex<float>* x,
                             size_t count,
                             std::complex<double> start,
                             const std::complex<float>* table,
                             std::complex<double> tile_turn,
                             std::complex<float>* y)
{
    FASTCONV_DISPATCH(mix_tiles, x, count, start, table, tile_turn, y);
}
#endif
