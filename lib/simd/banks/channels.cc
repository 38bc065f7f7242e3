// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/banks/channels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/banks/channels.cc"
#include <hwy/foreach_target.h>

#include "simd/transform/columns-inl.h"
#include "simd/transform/complex_ring-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

using ring = complex_ring<float>;
constexpr tag<float> d;
constexpr size_t value_size = 2 * lanes<float>;

//! The most blocks whose sums fit the registers, beside a factor and a sample.
constexpr size_t blocks_abreast = 6;

//! Rounding error grows with the length of a running sum.
constexpr size_t phases_per_sum = 64;

template <class Sample>
void forward_block(const phase_spectra& spectra,
                   size_t block,
                   const Sample* x,
                   size_t step,
                   size_t frames,
                   float* work)
{
    const column_transform<ring> columns({ spectra.plan }, spectra.plan.points, work);
    const size_t row = spectra.row, point_step = 2 * row * spectra.blocks;
    for (size_t phase = 0; phase < row; phase += lanes<float>) {
        columns.forward(
            [=, first = x + phase](size_t n) FASTCONV_LAMBDA {
                return n < frames ? load_parts(first + n * step)
                                  : complex_vec(hn::Zero(d), hn::Zero(d));
            },
            [=, first = spectra.at(0, block) + phase](size_t k, complex_vec v)
                FASTCONV_LAMBDA {
                    hn::Store(v.re, d, first + k * point_step);
                    hn::Store(v.im, d, first + k * point_step + row);
                });
    }
}

//! Sums \p count phases of one point for several blocks, which share each load of a
//! factor.
template <size_t Blocks>
HWY_INLINE void sum_tile(const float* x,
                         size_t row,
                         const float* factors,
                         size_t count,
                         bool adds,
                         float* sums,
                         size_t sums_step)
{
    complex_vec total[Blocks];
    FASTCONV_UNROLL
    for (size_t b = 0; b < Blocks; b++)
        total[b] = { hn::Zero(d), hn::Zero(d) };
    for (const float* const end = x + count; x < end; x++, factors += value_size) {
        complex_vec factor = ring::load(factors);
        keep_in_register(factor.re);
        keep_in_register(factor.im);
        FASTCONV_UNROLL
        for (size_t b = 0; b < Blocks; b++) {
            const complex_vec sample(hn::Set(d, x[2 * b * row]),
                                     hn::Set(d, x[(2 * b + 1) * row]));
            total[b] = ring::multiply_add(sample, factor, total[b]);
        }
    }
    FASTCONV_UNROLL
    for (size_t b = 0; b < Blocks; b++, sums += sums_step)
        ring::store(adds ? total[b] + ring::load(sums) : total[b], sums);
}

//! Does the blocks from \p first on, \p count <= Blocks of them.
template <size_t Blocks = blocks_abreast>
void sum_blocks(const phase_spectra spectra,
                size_t first,
                size_t count,
                const float* factors,
                float* sums)
{
    if constexpr (Blocks > 1)
        if (count < Blocks)
            return sum_blocks<Blocks - 1>(spectra, first, count, factors, sums);

    const size_t points = spectra.plan.points, phases = spectra.phases;
    for (size_t k = 0; k < points; k++)
        for (size_t p = 0; p < phases; p += phases_per_sum)
            sum_tile<Blocks>(spectra.at(k, first) + (spectra.row - phases) + p,
                             spectra.row,
                             factors + (k * phases + p) * value_size,
                             std::min(phases_per_sum, phases - p),
                             p > 0,
                             sums + (first * points + k) * value_size,
                             points * value_size);
}

void sum_all_blocks(const phase_spectra& spectra, const float* factors, float* sums)
{
    // Tiles of equal size, since a narrow one waits for its own latency.
    size_t tiles = (spectra.blocks + blocks_abreast - 1) / blocks_abreast;
    for (size_t done = 0; tiles > 0; tiles--) {
        const size_t count = (spectra.blocks - done) / tiles;
        sum_blocks(spectra, done, count, factors, sums);
        done += count;
    }
}

void weigh_rows(const std::complex<float>* bins,
                const float* gains,
                const size_t* places,
                size_t points,
                float* sums)
{
    for (size_t i = 0; i < points; i++)
        ring::store(load_parts(bins + i * lanes<float>) *
                        ring::load(gains + i * value_size),
                    sums + places[i] * value_size);
}

void inverse_block(const fft_plan& plan, float* sums, const channel_outputs& outputs)
{
    const complex_vec start = ring::load(outputs.start);
    column_transform<ring>({ plan }, plan.points, sums)
        .inverse([start, outputs](size_t n, complex_vec v) FASTCONV_LAMBDA {
            const size_t i = n - outputs.skip; // wraps if negative
            if (i >= outputs.count)
                return;
            v = v * (start * ring::load(outputs.turns + i * value_size));
            std::complex<float>* const y = outputs.y + i * outputs.y_step;
            if (outputs.channels == lanes<float>)
                return store_parts(v, y);
            std::complex<float> all[lanes<float>];
            store_parts(v, all);
            std::copy_n(all, outputs.channels, y);
        });
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

template <class Sample>
void transform_phases(const phase_spectra& spectra,
                      size_t block,
                      const Sample* x,
                      size_t step,
                      size_t frames,
                      float* work)
{
    FASTCONV_DISPATCH(forward_block<Sample>, spectra, block, x, step, frames, work);
}

void sum_phases(const phase_spectra& spectra, const float* factors, float* sums)
{
    FASTCONV_DISPATCH(sum_all_blocks, spectra, factors, sums);
}

void weigh_bins(const std::complex<float>* bins,
                const float* gains,
                const size_t* places,
                size_t points,
                float* sums)
{
    FASTCONV_DISPATCH(weigh_rows, bins, gains, places, points, sums);
}

void finish_channels(const fft_plan& plan, float* sums, const channel_outputs& outputs)
{
    FASTCONV_DISPATCH(inverse_block, plan, sums, outputs);
}

template decltype(transform_phases<float>) transform_phases<float>;
template decltype(transform_phases<std::complex<float>>)
    transform_phases<std::complex<float>>;

} // namespace gr::fastconv::simd
#endif
