// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/fir/direct.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/fir/direct.cc"
#include <hwy/foreach_target.h>

#include "simd/fir/lane_sums-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

constexpr tag<float> d;
constexpr size_t width = lanes<float>;

//! N running sums. With complex taps the sums over their two parts are joined at the end.
template <class Tap, size_t N>
struct sums {
    vec<float> part[parts<Tap>][N];

    HWY_INLINE sums()
    {
        FASTCONV_UNROLL
        for (size_t i = 0; i < parts<Tap> * N; i++)
            part[i / N][i % N] = hn::Zero(d);
    }

    //! Adds tap times vector i of x to sum i.
    HWY_INLINE void add(const vec<float> (&tap)[parts<Tap>], const float* x)
    {
        FASTCONV_UNROLL
        for (size_t i = 0; i < N; i++) {
            auto samples = hn::LoadU(d, x + i * width);
            if constexpr (is_complex<Tap>)
                keep_in_register(samples);
            FASTCONV_UNROLL
            for (size_t p = 0; p < parts<Tap>; p++)
                part[p][i] = hn::MulAdd(tap[p], samples, part[p][i]);
        }
    }

    //! As add(), and then \p later a vector further on. Loads of
    //! unaligned samples are what takes the time, and these two taps can share them.
    HWY_INLINE void add_pair(vec<float> tap, vec<float> later, const float* x)
    {
        static_assert(!is_complex<Tap>);
        FASTCONV_UNROLL
        for (size_t i = 0; i <= N; i++) {
            auto samples = hn::LoadU(d, x + i * width);
            keep_in_register(samples);
            if (i < N)
                part[0][i] = hn::MulAdd(tap, samples, part[0][i]);
            if (i > 0)
                part[0][i - 1] = hn::MulAdd(later, samples, part[0][i - 1]);
        }
    }

    HWY_INLINE vec<float> operator[](size_t i) const
    {
        if constexpr (is_complex<Tap>)
            return part[0][i] + times_j(part[1][i]);
        else
            return part[0][i];
    }
};

template <class Sample, class Tap>
struct loops {
    //! Enough independent sums to keep two multiply-add units busy.
    static constexpr size_t abreast = is_complex<Tap> && registers < 32 ? 4 : 8;

    //! The samples in a vector.
    static constexpr size_t apart = width / parts<Sample>;

    template <size_t N>
    static HWY_INLINE void add_tap(sums<Tap, N>& sum, const Tap& value, const float* x)
    {
        vec<float> tap[parts<Tap>];
        FASTCONV_UNROLL
        for (size_t p = 0; p < parts<Tap>; p++)
            tap[p] = hn::Set(d, floats(&value)[p]);
        sum.add(tap, x);
    }

    struct dense {
        const Tap* taps;
        size_t count;

        template <size_t N>
        HWY_INLINE void add(size_t k, size_t end, const float* x, sums<Tap, N>& sum) const
        {
            if constexpr (!is_complex<Tap>)
                for (; k + 2 * apart <= end; k += apart)
                    for (const size_t stop = k + apart; k < stop; k++)
                        sum.add_pair(hn::Set(d, taps[k]),
                                     hn::Set(d, taps[k + apart]),
                                     x + k * parts<Sample>);
            for (; k < end; k++)
                add_tap(sum, taps[k], x + k * parts<Sample>);
        }
    };

    struct sparse : term_list<Tap> {
        template <size_t N>
        HWY_INLINE void add(size_t k, size_t end, const float* x, sums<Tap, N>& sum) const
        {
            const term<Tap>* const all = this->terms;
            if constexpr (!is_complex<Tap>)
                for (; k < std::min(end, this->paired); k += 2)
                    sum.add_pair(hn::Set(d, all[k].tap),
                                 hn::Set(d, all[k + 1].tap),
                                 x + all[k].offset * parts<Sample>);
            for (; k < end; k++)
                add_tap(sum, all[k].tap, x + all[k].offset * parts<Sample>);
        }
    };

    template <size_t N, class Taps>
    static HWY_INLINE void slide_vectors(const float* x, Taps taps, float* y)
    {
        for (size_t first = 0; first < taps.count; first += terms_per_run) {
            sums<Tap, N> sum;
            taps.add(first, std::min(taps.count, first + terms_per_run), x, sum);
            FASTCONV_UNROLL
            for (size_t i = 0; i < N; i++) {
                float* const out = y + i * width;
                hn::StoreU(first == 0 ? sum[i] : sum[i] + hn::LoadU(d, out), d, out);
            }
        }
    }

    //! Takes N vectors at a time from float \p at on, and the rest in smaller groups.
    template <size_t N, class Taps>
    static HWY_INLINE void
    slide_from(size_t at, size_t end, const float* x, Taps taps, float* y)
    {
        for (; at + N * width <= end; at += N * width)
            slide_vectors<N>(x + at, taps, y + at);
        if constexpr (N > 1)
            slide_from<N / 2>(at, end, x, taps, y);
        else if (at < end) // The last vector overlaps the one before it.
            slide_vectors<1>(x + end - width, taps, y + end - width);
    }

    static void
    slide(const Sample* x, const Tap* taps, size_t ntaps, size_t count, Sample* y)
    {
        slide_from<abreast>(
            0, count * parts<Sample>, floats(x), dense{ taps, ntaps }, floats(y));
    }

    static void slide_terms(const Sample* x, term_list<Tap> list, size_t count, Sample* y)
    {
        slide_from<abreast>(
            0, count * parts<Sample>, floats(x), sparse{ list }, floats(y));
    }
};

template <class Direct>
struct loops_for;
template <class Sample, class Tap>
struct loops_for<direct<Sample, Tap>> : loops<Sample, Tap> {
};

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

template <class Sample, class Tap>
void direct<Sample, Tap>::slide(
    const Sample* x, const Tap* taps, size_t ntaps, size_t count, Sample* y)
{
    FASTCONV_DISPATCH(loops_for<direct>::slide, x, taps, ntaps, count, y);
}

template <class Sample, class Tap>
void direct<Sample, Tap>::slide_terms(const Sample* x,
                                      term_list<Tap> list,
                                      size_t count,
                                      Sample* y)
{
    FASTCONV_DISPATCH(loops_for<direct>::slide_terms, x, list, count, y);
}

template struct direct<float, float>;
template struct direct<std::complex<float>, float>;
template struct direct<std::complex<float>, std::complex<float>>;

} // namespace gr::fastconv::simd
#endif
