// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/transform/fft.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/transform/fft.cc"
#include <hwy/foreach_target.h>

#include "simd/transform/complex_ring-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

constexpr tag<float> d;

template <class Fft>
struct fft_loops;

template <class Sample, class Tap>
struct fft_loops<fft<Sample, Tap>> {
    using lane = std::conditional_t<fft<Sample, Tap>::signals == 2, double, float>;
    using ring = complex_ring<lane>;

    struct source {
        const Sample* x;
        size_t points;

        HWY_INLINE complex_vec operator()(size_t at) const
        {
            if constexpr (is_complex<Tap>)
                return load_parts(x + at);
            else
                return { hn::LoadU(d, floats(x + at)),
                         hn::LoadU(d, floats(x + points + at)) };
        }
    };

    struct sink {
        Sample* y;
        size_t points;
        size_t skip;

        HWY_INLINE void operator()(size_t at, complex_vec v) const
        {
            if constexpr (!is_complex<Tap>) {
                if (at >= skip)
                    hn::StoreU(v.re, d, floats(y + (at - skip)));
                if (points + at >= skip)
                    hn::StoreU(v.im, d, floats(y + (points + at - skip)));
            } else if (at >= skip) {
                store_parts(v, y + (at - skip));
            }
        }
    };

    static transform<ring> with(const fft_plan& plan)
    {
        return { ring{ plan }, plan.points };
    }

    static lane* in_lanes(float* data) { return reinterpret_cast<lane*>(data); }
    static const lane* in_lanes(const float* data)
    {
        return reinterpret_cast<const lane*>(data);
    }

    static void forward(const fft_plan& plan, const Sample* x, float* spectrum)
    {
        with(plan).forward(source{ x, plan.points }, in_lanes(spectrum));
    }

    static void inverse(const fft_plan& plan, float* spectrum, size_t skip, Sample* y)
    {
        with(plan).inverse(in_lanes(spectrum), sink{ y, plan.points, skip });
    }

    static void to_factors(const fft_plan& plan, const float* spectrum, float* factors)
    {
        const auto scale = hn::Set(d, 1 / float(plan.points));
        for (size_t at = 0; at < plan.points; at += lanes<lane>) {
            const complex_vec v = ring::load(in_lanes(spectrum) + ring::planes * at);
            ring::store_factor({ v.re * scale, v.im * scale },
                               in_lanes(factors) + ring::factor_planes * at);
        }
    }

    static float peak_norm(const fft_plan& plan, const float* spectrum)
    {
        auto peak = hn::Zero(d);
        for (size_t at = 0; at < plan.points; at += lanes<lane>) {
            const complex_vec v = ring::load(in_lanes(spectrum) + ring::planes * at);
            peak = hn::Max(peak, hn::MulAdd(v.re, v.re, v.im * v.im));
        }
        return hn::GetLane(hn::MaxOfLanes(d, peak));
    }

    static void multiply_sum(const fft_plan& plan,
                             const float* const* spectra,
                             const float* const* factors,
                             size_t terms,
                             const float* addend,
                             float* sum)
    {
        with(plan).multiply_sum(reinterpret_cast<const lane* const*>(spectra),
                                reinterpret_cast<const lane* const*>(factors),
                                terms,
                                in_lanes(addend),
                                in_lanes(sum));
    }

    static void multiply_ahead(const fft_plan& plan,
                               const float* const* spectra,
                               const float* const* factors,
                               size_t terms,
                               size_t step,
                               float* const* sums)
    {
        with(plan).template multiply_ahead<blocks_ahead>(
            reinterpret_cast<const lane* const*>(spectra),
            reinterpret_cast<const lane* const*>(factors),
            terms,
            step,
            reinterpret_cast<lane* const*>(sums));
    }

    static void convolve(const fft_plan& plan,
                         const Sample* x,
                         const float* factors,
                         float* work,
                         size_t skip,
                         Sample* y)
    {
        with(plan).convolve(source{ x, plan.points },
                            in_lanes(factors),
                            in_lanes(work),
                            sink{ y, plan.points, skip });
    }
};

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

template <class Sample, class Tap>
void fft<Sample, Tap>::forward(const fft_plan& plan, const Sample* x, float* spectrum)
{
    FASTCONV_DISPATCH(fft_loops<fft>::forward, plan, x, spectrum);
}

template <class Sample, class Tap>
void fft<Sample, Tap>::inverse(const fft_plan& plan,
                               float* spectrum,
                               size_t skip,
                               Sample* y)
{
    FASTCONV_DISPATCH(fft_loops<fft>::inverse, plan, spectrum, skip, y);
}

template <class Sample, class Tap>
void fft<Sample, Tap>::to_factors(const fft_plan& plan,
                                  const float* spectrum,
                                  float* factors)
{
    FASTCONV_DISPATCH(fft_loops<fft>::to_factors, plan, spectrum, factors);
}

template <class Sample, class Tap>
float fft<Sample, Tap>::peak_norm(const fft_plan& plan, const float* spectrum)
{
    FASTCONV_DISPATCH(fft_loops<fft>::peak_norm, plan, spectrum);
}

template <class Sample, class Tap>
void fft<Sample, Tap>::multiply_sum(const fft_plan& plan,
                                    const float* const* spectra,
                                    const float* const* factors,
                                    size_t terms,
                                    const float* addend,
                                    float* sum)
{
    FASTCONV_DISPATCH(
        fft_loops<fft>::multiply_sum, plan, spectra, factors, terms, addend, sum);
}

template <class Sample, class Tap>
void fft<Sample, Tap>::multiply_ahead(const fft_plan& plan,
                                      const float* const* spectra,
                                      const float* const* factors,
                                      size_t terms,
                                      size_t step,
                                      float* const* sums)
{
    FASTCONV_DISPATCH(
        fft_loops<fft>::multiply_ahead, plan, spectra, factors, terms, step, sums);
}

template <class Sample, class Tap>
void fft<Sample, Tap>::convolve(const fft_plan& plan,
                                const Sample* x,
                                const float* factors,
                                float* work,
                                size_t skip,
                                Sample* y)
{
    FASTCONV_DISPATCH(fft_loops<fft>::convolve, plan, x, factors, work, skip, y);
}

template struct fft<float, float>;
template struct fft<std::complex<float>, float>;
template struct fft<std::complex<float>, std::complex<float>>;

} // namespace gr::fastconv::simd
#endif
