// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/resampling/interpolate.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/resampling/interpolate.cc"
#include <hwy/foreach_target.h>

#include "simd/fir/lane_sums-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

constexpr tag<float> d;
constexpr tag<uint32_t> du;
constexpr size_t width = lanes<float>;

//! Where the outputs of a tile find their samples and taps, in floats.
struct places {
    static constexpr size_t capacity = 64;

    HWY_ALIGN uint32_t samples[capacity];
    HWY_ALIGN uint32_t taps[capacity];
    HWY_ALIGN float weight[capacity];
};

//! Vectors is the length of a window, or 0 if that is known only at run time.
template <class Sample, class Tap, bool Sloped, size_t Vectors>
struct interpolator {
    static constexpr size_t group = width * parts<Tap> * (Sloped ? 2 : 1);
    static constexpr size_t abreast = std::max<size_t>(width / parts<Sample>, 4);

    const phase_table table;
    const size_t vectors = Vectors > 0 ? Vectors : table.window* parts<Sample> / width;

    //! \p fraction is in 2^-32 of a sample.
    HWY_INLINE vec<uint32_t> row_of(vec<uint32_t> fraction, float* weight) const
    {
        const auto as_float = [](vec<uint32_t> bits) FASTCONV_LAMBDA {
            return hn::ConvertTo(d,
                                 hn::BitCast(tag<int32_t>(), hn::ShiftRight<8>(bits))) *
                   hn::Set(d, 0x1p-24F);
        };
        if constexpr (!Sloped)
            return hn::BitCast(
                du, hn::NearestInt(as_float(fraction) * hn::Set(d, float(table.phases))));

        // Rounded up, so that a time that falls on a row is not taken for the row before.
        fraction = hn::Min(fraction, hn::Set(du, UINT32_MAX - 1)) + hn::Set(du, 1);
        const auto phases = hn::Set(du, uint32_t(table.phases));
        hn::Store(as_float(fraction * phases), d, weight);
        const auto carried =
            hn::ShiftRight<16>((fraction & hn::Set(du, 0xffff)) * phases);
        return hn::ShiftRight<16>(hn::ShiftRight<16>(fraction) * phases + carried);
    }

    HWY_INLINE void locate(const uint64_t* times, size_t count, places& at) const
    {
        const auto* const halves = reinterpret_cast<const uint32_t*>(times);
        for (size_t i = 0; i < count; i += width) {
            auto low = hn::Load(du, halves + 2 * i),
                 high = hn::Load(du, halves + 2 * i + width);
            unzip(du, low, high);
            hn::Store(hn::ShiftRight<time_bits - 32>(high) *
                          hn::Set(du, uint32_t(table.step * parts<Sample>)),
                      du,
                      at.samples + i);

            const auto fraction =
                hn::ShiftLeft<64 - time_bits>(high) | hn::ShiftRight<time_bits - 32>(low);
            hn::Store(row_of(fraction, at.weight + i) *
                          hn::Set(du, uint32_t(vectors * group)),
                      du,
                      at.taps + i);
        }
    }

    //! The products of \p count vectors, summed lane by lane.
    static HWY_INLINE vec<float>
    products(const float* x, const float* row, vec<float> weight, size_t count)
    {
        const auto tap = [&](size_t k, size_t part) FASTCONV_LAMBDA {
            const float* const at = row + k * group + part * width;
            return Sloped
                       ? hn::MulAdd(hn::Load(d, at + group / 2), weight, hn::Load(d, at))
                       : hn::Load(d, at);
        };
        vec<float> sum[parts<Tap>];
        FASTCONV_UNROLL
        for (size_t part = 0; part < parts<Tap>; part++)
            sum[part] = tap(0, part) * hn::LoadU(d, x);
#pragma GCC unroll 4
        for (size_t k = 1; k < count; k++) {
            const auto samples = hn::LoadU(d, x + k * width);
            FASTCONV_UNROLL
            for (size_t part = 0; part < parts<Tap>; part++)
                sum[part] = hn::MulAdd(tap(k, part), samples, sum[part]);
        }
        if constexpr (is_complex<Tap>)
            return sum[0] + times_j(sum[1]);
        return sum[0];
    }

    HWY_INLINE vec<float> output(const float* x, const places& at, size_t i) const
    {
        const auto weight = Sloped ? hn::Set(d, at.weight[i]) : hn::Zero(d);
        const float* const row = table.rows + at.taps[i];
        x += at.samples[i];
        if constexpr (Vectors > 0)
            return products(x, row, weight, Vectors);
        // Short runs keep the rounding small, and need not wait for each other.
        constexpr size_t run = 32;
        auto total = hn::Zero(d);
        for (size_t k = 0; k < vectors; k += run)
            total += products(
                x + k * width, row + k * group, weight, std::min(run, vectors - k));
        return total;
    }

    template <size_t N>
    HWY_INLINE size_t
    outputs(const float* x, const places& at, size_t i, size_t count, Sample* y) const
    {
        for (; i + N <= count; i += N) {
            vec<float> total[N];
            if constexpr (Vectors > 0) {
                FASTCONV_UNROLL
                for (size_t j = 0; j < N; j++)
                    total[j] = output(x, at, i + j);
            } else {
                for (size_t j = 0; j < N; j++)
                    total[j] = output(x, at, i + j);
            }
            store_lane_sums(total, y + i);
        }
        return i;
    }

    void run(const Sample* x, const uint64_t* times, size_t count, Sample* y) const
    {
        const interpolator self = *this; // which no store can then change
        places at;
        for (size_t first = 0; first < count; first += places::capacity) {
            const size_t n = std::min(places::capacity, count - first);
            self.locate(times + first, n, at);
            const size_t done = self.outputs<abreast>(floats(x), at, 0, n, y + first);
            self.outputs<1>(floats(x), at, done, n, y + first);
        }
    }
};

template <class Interpolate>
struct entries;

template <class Sample, class Tap>
struct entries<interpolate<Sample, Tap>> {
    template <size_t Vectors = is_complex<Tap> ? 0 : 4>
    static void linear(const phase_table& table,
                       const Sample* x,
                       const uint64_t* times,
                       size_t count,
                       Sample* y)
    {
        if constexpr (Vectors > 0)
            if (table.window * parts<Sample> != Vectors * width)
                return linear<Vectors - 1>(table, x, times, count, y);
        interpolator<Sample, Tap, true, Vectors>{ table }.run(x, times, count, y);
    }

    static void nearest(const phase_table& table,
                        const Sample* x,
                        const uint64_t* times,
                        size_t count,
                        Sample* y)
    {
        constexpr size_t vectors =
            std::max<size_t>(nearest_taps * parts<Sample> / width, 1);
        interpolator<Sample, Tap, false, vectors>{ table }.run(x, times, count, y);
    }
};

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

template <class Sample, class Tap>
void interpolate<Sample, Tap>::linear(const phase_table& table,
                                      const Sample* x,
                                      const uint64_t* times,
                                      size_t count,
                                      Sample* y)
{
    FASTCONV_DISPATCH(entries<interpolate>::template linear<>, table, x, times, count, y);
}

template <class Sample, class Tap>
void interpolate<Sample, Tap>::nearest(const phase_table& table,
                                       const Sample* x,
                                       const uint64_t* times,
                                       size_t count,
                                       Sample* y)
{
    FASTCONV_DISPATCH(entries<interpolate>::nearest, table, x, times, count, y);
}

template struct interpolate<float, float>;
template struct interpolate<std::complex<float>, float>;
template struct interpolate<std::complex<float>, std::complex<float>>;

} // namespace gr::fastconv::simd
#endif
