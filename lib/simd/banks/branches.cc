// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/banks/branches.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/banks/branches.cc"
#include <hwy/foreach_target.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

//! Rounding error grows with the length of a running sum.
constexpr size_t rows_per_run = 256;

//! One vector of branches, from number \p i on, of several frames that share the taps.
template <size_t Frames, class D>
HWY_INLINE void run_tile(D d,
                         const branches& bank,
                         size_t i,
                         const float* x,
                         size_t x_step,
                         float* y,
                         size_t y_step)
{
    for (size_t first = 0; first < bank.rows; first += rows_per_run) {
        hn::Vec<D> sums[Frames];
        FASTCONV_UNROLL
        for (auto& sum : sums)
            sum = hn::Zero(d);
        for (size_t p = first; p < std::min(bank.rows, first + rows_per_run); p++) {
            const auto taps = hn::LoadU(d, bank.taps + 2 * (p * bank.width + i));
            FASTCONV_UNROLL
            for (size_t f = 0; f < Frames; f++)
                sums[f] =
                    hn::MulAdd(taps,
                               hn::LoadU(d, x + 2 * (f * x_step + p * bank.row_step + i)),
                               sums[f]);
        }
        FASTCONV_UNROLL
        for (size_t f = 0; f < Frames; f++) {
            float* const out = y + 2 * (f * y_step + i);
            hn::StoreU(first == 0 ? sums[f] : sums[f] + hn::LoadU(d, out), d, out);
        }
    }
}

//! Takes the widest vectors that the branches fill. The last overlaps the one before it.
template <size_t Width = lanes<float> / 2>
void run_frames(const branches& given,
                const float* x,
                size_t x_step,
                size_t frames,
                float* y,
                size_t y_step)
{
    if constexpr (Width > 1)
        if (given.width < Width)
            return run_frames<Width / 2>(given, x, x_step, frames, y, y_step);

    const branches bank = given;
    const hn::CappedTag<float, 2 * Width> d;
    for (size_t f = 0; f < frames;) {
        const size_t abreast = f + 8 <= frames ? 8 : f + 4 <= frames ? 4 : 1;
        for (size_t next = 0; next < bank.width; next += Width) {
            const size_t i = std::min(next, bank.width - Width);
            const float* const window = x + 2 * f * x_step;
            if (abreast == 8)
                run_tile<8>(d, bank, i, window, x_step, y + 2 * f * y_step, y_step);
            else if (abreast == 4)
                run_tile<4>(d, bank, i, window, x_step, y + 2 * f * y_step, y_step);
            else
                run_tile<1>(d, bank, i, window, x_step, y + 2 * f * y_step, y_step);
        }
        f += abreast;
    }
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
void gr::fastconv::simd::branches::run(const std::complex<float>* x,
                                       size_t x_step,
                                       size_t frames,
                                       std::complex<float>* y,
                                       size_t y_step) const
{
    FASTCONV_DISPATCH(run_frames<>,
                      *this,
                      reinterpret_cast<const float*>(x),
                      x_step,
                      frames,
                      reinterpret_cast<float*>(y),
                      y_step);
}
#endif
