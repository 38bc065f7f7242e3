// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/fir/strips.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/fir/strips.cc"
#include <hwy/foreach_target.h>

#include "simd/fir/lane_sums-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

template <class Sample, class Tap>
struct strip_loops {
    static constexpr tag<float> d{};
    static constexpr size_t width = lanes<float>;
    static constexpr size_t tap_size = parts<Tap> * width;

    using tap_vec = vec<float>[parts<Tap>];

    const strip_table& table;
    const float* const taps;
    const size_t step = table.step;
    const size_t stride = table.group == 0 ? width : table.group * step;

    static HWY_INLINE void load_tap(const float* from, tap_vec& tap)
    {
        FASTCONV_UNROLL
        for (size_t p = 0; p < parts<Tap>; p++) {
            tap[p] = hn::Load(d, from + p * width);
            keep_in_register(tap[p]);
        }
    }

    static HWY_INLINE void add(const tap_vec& tap, vec<float> samples, vec<float>& sum)
    {
        sum = hn::MulAdd(tap[0], samples, sum);
        if constexpr (is_complex<Tap>)
            sum = hn::MulAdd(tap[1], hn::Shuffle2301(samples), sum);
    }

    //! For outputs a stride apart: N + Lags - 1 loads feed N * Lags products.
    template <size_t N, size_t Lags = longest_strip(registers, parts<Tap>)>
    HWY_INLINE void
    add_shared(size_t lags, const float* h, const float* x, vec<float> (&sum)[N]) const
    {
        if constexpr (Lags > 1)
            if (lags < Lags)
                return add_shared<N, Lags - 1>(lags, h, x, sum);
        tap_vec tap[Lags];
        FASTCONV_UNROLL
        for (size_t i = 0; i < N + Lags - 1; i++) {
            if (i < Lags)
                load_tap(h + i * tap_size, tap[i]);
            auto samples = hn::LoadU(d, x);
            keep_in_register(samples);
            step_on(x, stride);
            FASTCONV_UNROLL
            for (size_t lag = 0; lag < Lags; lag++)
                if (i >= lag && i - lag < N)
                    add(tap[lag], samples, sum[i - lag]);
        }
    }

    //! For consecutive outputs: a load for each product.
    template <size_t N>
    HWY_INLINE void
    add_apart(size_t lags, const float* h, const float* x, vec<float> (&sum)[N]) const
    {
        for (; lags > 0; lags--, h += tap_size, x += stride) {
            tap_vec tap;
            load_tap(h, tap);
            FASTCONV_UNROLL
            for (size_t i = 0; i < N; i++)
                add(tap, hn::LoadU(d, x + i * step), sum[i]);
        }
    }

    //! N outputs, with their sums in registers.
    template <size_t N, bool Shared>
    HWY_INLINE void tile(const float* x, Sample* y, size_t y_step) const
    {
        HWY_ALIGN float earlier_runs[N * width];
        const float* h = taps;
        const strip* next = table.begin;
        for (bool first = true;; first = false) {
            vec<float> sum[N];
            FASTCONV_UNROLL
            for (size_t i = 0; i < N; i++)
                sum[i] = hn::Zero(d);
            const float* const run_end = h + terms_per_run * width;
            do {
                if constexpr (Shared)
                    add_shared(next->lags, h, x + next->offset, sum);
                else
                    add_apart(next->lags, h, x + next->offset, sum);
                h += next->lags * tap_size;
            } while (++next != table.end && h < run_end);

            if (HWY_UNLIKELY(!first)) {
                FASTCONV_UNROLL
                for (size_t i = 0; i < N; i++)
                    sum[i] += hn::Load(d, earlier_runs + i * width);
            }
            if (HWY_LIKELY(next == table.end))
                return store_lane_sums(sum, y, y_step);
            FASTCONV_UNROLL
            for (size_t i = 0; i < N; i++)
                hn::Store(sum[i], d, earlier_runs + i * width);
        }
    }

    //! One short strip, as in a resampler's rows, where any overhead shows.
    template <size_t N>
    HWY_INLINE void short_tile(const float* x, Sample* y, size_t y_step) const
    {
        vec<float> sum[N];
        FASTCONV_UNROLL
        for (size_t i = 0; i < N; i++)
            sum[i] = hn::Zero(d);
        add_apart(table.begin->lags, taps, x + table.begin->offset, sum);
        store_lane_sums(sum, y, y_step);
    }

    template <bool Short, size_t N = fewest_groups>
    HWY_INLINE void
    run_apart(const float* x, size_t count, Sample* y, size_t y_step) const
    {
        for (; count >= N; count -= N, x += N * step, y += N * y_step)
            Short ? short_tile<N>(x, y, y_step) : tile<N, false>(x, y, y_step);
        if constexpr (N > 1)
            run_apart<Short, N / 2>(x, count, y, y_step);
    }

    template <size_t N>
    HWY_NOINLINE void shared_tile(const float* x, Sample* y, size_t y_step) const
    {
        const strip_loops in_registers = *this;
        in_registers.tile<N, true>(x, y, y_step);
    }

    //! N groups of outputs from number \p at on, or the last N. Returns where they end.
    template <size_t N>
    size_t
    run_groups(size_t at, const float* x, size_t count, Sample* y, size_t y_step) const
    {
        at = std::min(at, count - N * table.group);
        for (size_t n = at; n < at + table.group; n++)
            shared_tile<N>(x + n * step, y + n * y_step, table.group * y_step);
        return at + N * table.group;
    }

    HWY_NOINLINE void run(const float* x, size_t count, Sample* y, size_t y_step) const
    {
        const size_t group = table.group;
        if (group == 0 || count < fewest_groups * group)
            return run_apart<false>(x, count, y, y_step);
        for (size_t at = 0; at < count;) {
            if constexpr (registers >= 32) {
                // Tiles of 16, 12 and 8 groups leave at most 3 to be done twice.
                const size_t left = count - at;
                if (count >= 16 * group && left > 12 * group &&
                    (left <= 16 * group || left > 20 * group)) {
                    at = run_groups<16>(at, x, count, y, y_step);
                    continue;
                }
                if (count >= 12 * group && left > 8 * group) {
                    at = run_groups<12>(at, x, count, y, y_step);
                    continue;
                }
            }
            at = run_groups<fewest_groups>(at, x, count, y, y_step);
        }
    }
};

template <class Strips>
struct loops_of;
template <class Sample, class Tap>
struct loops_of<strips<Sample, Tap>> {
    static void dot(const strip_table& table,
                    const float* taps,
                    const Sample* x,
                    size_t count,
                    Sample* y,
                    size_t y_step)
    {
        using loops = strip_loops<Sample, Tap>;
        if (table.group == 0 && table.begin + 1 == table.end)
            loops{ table, taps }.template run_apart<true>(floats(x), count, y, y_step);
        else
            loops{ table, taps }.run(floats(x), count, y, y_step);
    }
};

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

template <class Sample, class Tap>
void strips<Sample, Tap>::dot(const strip_table& table,
                              const float* taps,
                              const Sample* x,
                              size_t count,
                              Sample* y,
                              size_t y_step)
{
    FASTCONV_DISPATCH(loops_of<strips>::dot, table, taps, x, count, y, y_step);
}

template struct strips<float, float>;
template struct strips<std::complex<float>, float>;
template struct strips<std::complex<float>, std::complex<float>>;

} // namespace gr::fastconv::simd
#endif
