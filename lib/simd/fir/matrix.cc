// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/fir/matrix.h"

#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/fir/matrix.cc"
#include <hwy/foreach_target.h>

#include "simd/fir/lane_sums-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

template <class Sample, class Tap>
struct product {
    static constexpr tag<float> d{};
    static constexpr size_t width = lanes<float>, apart = width / parts<Sample>;
    static constexpr size_t tap_size = parts<Tap> * width;

    const product_shape shape;
    const size_t vectors = (shape.columns + apart - 1) / apart;

    static HWY_INLINE vec<float> in_all_lanes(const Sample* x)
    {
        std::conditional_t<is_complex<Sample>, double, float> bits;
        hwy::CopyBytes<sizeof(bits)>(floats(x), &bits);
        return hn::BitCast(d, hn::Set(tag<decltype(bits)>(), bits));
    }

    //! Rows by Vectors sums in registers: each load of samples or of taps serves several.
    template <size_t Rows, size_t Vectors>
    HWY_INLINE void tile(const Sample* x,
                         const float* taps,
                         size_t begin,
                         size_t end,
                         vec<float> (&sum)[Rows][Vectors]) const
    {
        const size_t x_step = shape.x_step, row_size = vectors * tap_size;
        FASTCONV_UNROLL
        for (size_t i = 0; i < Rows * Vectors; i++)
            sum[i / Vectors][i % Vectors] = hn::Zero(d);
        taps += begin * row_size;
        for (const Sample *at = x + begin, *const stop = x + end; at != stop;
             at++, taps += row_size) {
            vec<float> tap[Vectors * parts<Tap>];
            FASTCONV_UNROLL
            for (size_t i = 0; i < Vectors * parts<Tap>; i++) {
                tap[i] = hn::Load(d, taps + i * width);
                keep_in_register(tap[i]);
            }
            FASTCONV_UNROLL
            for (size_t m = 0; m < Rows; m++) {
                auto sample = in_all_lanes(at + m * x_step);
                FASTCONV_UNROLL
                for (size_t part = 0; part < parts<Tap>; part++) {
                    FASTCONV_UNROLL
                    for (size_t v = 0; v < Vectors; v++)
                        sum[m][v] =
                            hn::MulAdd(tap[v * parts<Tap> + part], sample, sum[m][v]);
                    sample = hn::Shuffle2301(sample);
                }
            }
        }
    }

    //! Rows at a time from row \p m on, and the rest in smaller tiles.
    template <size_t Rows, size_t Vectors>
    HWY_NOINLINE void run_rows(size_t m,
                               size_t first_vector,
                               const Sample* x,
                               const float* taps,
                               Sample* y) const
    {
        const product self = *this; // which no store can then change
        size_t column[Vectors];
        for (size_t v = 0; v < Vectors; v++)
            column[v] = std::min((first_vector + v) * apart, shape.columns - apart);
        for (; m + Rows <= self.shape.rows; m += Rows) {
            for (size_t k = 0; k < self.shape.depth; k += terms_per_run) {
                vec<float> sum[Rows][Vectors];
                self.tile(x + m * self.shape.x_step,
                          taps + first_vector * tap_size,
                          k,
                          std::min(self.shape.depth, k + terms_per_run),
                          sum);
                const auto place = [&](size_t i) FASTCONV_LAMBDA {
                    return floats(y + (m + i / Vectors) * self.shape.y_step +
                                  column[i % Vectors]);
                };
                if (HWY_UNLIKELY(k > 0)) {
                    FASTCONV_UNROLL
                    for (size_t i = 0; i < Rows * Vectors; i++)
                        sum[i / Vectors][i % Vectors] += hn::LoadU(d, place(i));
                }
                FASTCONV_UNROLL
                for (size_t i = 0; i < Rows * Vectors; i++)
                    hn::StoreU(sum[i / Vectors][i % Vectors], d, place(i));
            }
        }
        if constexpr (Rows > 1)
            if (m < shape.rows)
                run_rows<(Rows + 1) / 2, Vectors>(m, first_vector, x, taps, y);
    }

    void run(const Sample* x, const float* taps, Sample* y) const
    {
        constexpr bool is_crowded = is_complex<Tap> && registers < 32;
        for (size_t v = 0; v < vectors;) {
            const size_t left = vectors - v;
            if (left == 1)
                run_rows<8, 1>(0, v++, x, taps, y);
            else if (is_crowded || left == 2 || left == 4)
                run_rows<is_crowded ? 4 : 6, 2>(0, std::exchange(v, v + 2), x, taps, y);
            else if constexpr (!is_crowded)
                run_rows<4, 3>(0, std::exchange(v, v + 3), x, taps, y);
        }
    }
};

template <class Matrix>
struct product_for;
template <class Sample, class Tap>
struct product_for<matrix<Sample, Tap>> {
    static void
    multiply(product_shape shape, const Sample* x, const float* taps, Sample* y)
    {
        product<Sample, Tap>{ shape }.run(x, taps, y);
    }
};

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

template <class Sample, class Tap>
void matrix<Sample, Tap>::multiply(product_shape shape,
                                   const Sample* x,
                                   const float* taps,
                                   Sample* y)
{
    FASTCONV_DISPATCH(product_for<matrix>::multiply, shape, x, taps, y);
}

template struct matrix<float, float>;
template struct matrix<std::complex<float>, float>;
template struct matrix<std::complex<float>, std::complex<float>>;

} // namespace gr::fastconv::simd
#endif
