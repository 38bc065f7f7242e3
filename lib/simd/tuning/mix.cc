// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/tuning/mix.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/tuning/mix.cc"
#include <hwy/foreach_target.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

template <class D>
HWY_INLINE hn::Vec<D> load_complex(D d, const std::complex<float>* x)
{
    return hn::LoadU(d, floats(x));
}

template <class D>
HWY_INLINE hn::Vec<D> load_complex(D d, const float* x)
{
    const hn::Repartition<uint64_t, D> pairs;
    return hn::BitCast(d, load_widened(pairs, reinterpret_cast<const uint32_t*>(x)));
}

//! x (re + j im), from pairs of (re, re) and of (-im, im).
template <class V>
HWY_INLINE V turn(V x, V re, V im)
{
    return hn::MulAdd(hn::Shuffle2301(x), im, x * re);
}

template <class Sample>
void mix_tiles(const Sample* x,
               size_t count,
               std::complex<double> start,
               const std::complex<float>* table,
               std::complex<double> tile_turn,
               std::complex<float>* y)
{
    const tag<float> d;
    constexpr size_t step = lanes<float> / 2;
    for (size_t first = 0; first < count;
         first += mix_tile, x += mix_tile, y += mix_tile, start *= tile_turn) {
        const std::complex<float> phasor(start);
        const auto re = hn::Set(d, phasor.real());
        const auto im =
            hn::OddEven(hn::Set(d, phasor.imag()), hn::Set(d, -phasor.imag()));
        const auto mix_vector = [&](size_t k) FASTCONV_LAMBDA {
            const auto turned = turn(load_complex(d, x + k),
                                     hn::Load(d, floats(table + k)),
                                     hn::Load(d, floats(table + mix_tile + k)));
            hn::StoreU(turn(turned, re, im), d, floats(y + k));
        };
        if (const size_t size = count - first; size >= mix_tile) {
            FASTCONV_UNROLL
            for (size_t k = 0; k < mix_tile; k += step)
                mix_vector(k);
        } else {
            size_t k = 0;
            for (; k + step <= size; k += step)
                mix_vector(k);
            for (; k < size; k++)
                y[k] = x[k] * std::complex(table[k].real(), table[mix_tile + k].imag()) *
                       phasor;
        }
    }
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

template <class Sample>
void mix(const Sample* x,
         size_t count,
         std::complex<double> start,
         const std::complex<float>* table,
         std::complex<double> tile_turn,
         std::complex<float>* y)
{
    FASTCONV_DISPATCH(mix_tiles<Sample>, x, count, start, table, tile_turn, y);
}

template decltype(mix<float>) mix<float>;
template decltype(mix<std::complex<float>>) mix<std::complex<float>>;

} // namespace gr::fastconv::simd
#endif
