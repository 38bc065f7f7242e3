// SPDX-License-Identifier: GPL-3.0-or-later
// These loops are plain enough for the compiler to vectorise, once for each target.
#include "simd/integer/fixed_point.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/integer/fixed_point.cc"
#include <hwy/foreach_target.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

template <size_t Parts, class Sum, class Out>
size_t quantise_parts(quantiser q,
                      const Sum* HWY_RESTRICT real,
                      const Sum* HWY_RESTRICT imag,
                      size_t count,
                      Out* HWY_RESTRICT y)
{
    const auto each_part = [&](auto output_of) {
        size_t overflows = 0;
        for (size_t n = 0; n < count; n++) {
            bool overflowed = false;
            y[Parts * n] = q.convert<Out>(output_of(real[n], overflowed));
            if constexpr (Parts == 2)
                y[2 * n + 1] = q.convert<Out>(output_of(imag[n], overflowed));
            overflows += overflowed;
        }
        return overflows;
    };
    if (q.may_overflow)
        return each_part(
            [&](Sum sum, bool& overflowed) { return q.fit(q.round(sum), overflowed); });
    if (q.shift > 0)
        return each_part([&](Sum sum, bool&) { return q.round(sum); });
    return each_part([](Sum sum, bool&) { return sum; });
}

template <class Out, class Sum = int64_t>
size_t quantise(quantiser q, const Sum* real, const Sum* imag, size_t count, Out* y)
{
    return imag == nullptr ? quantise_parts<1>(q, real, imag, count, y)
                           : quantise_parts<2>(q, real, imag, count, y);
}

template <class Raw, class In = std::conditional_t<sizeof(Raw) == 1, int16_t, Raw>>
size_t unpack(const Raw* HWY_RESTRICT x,
              size_t count,
              Raw low,
              Raw high,
              In* HWY_RESTRICT real,
              In* HWY_RESTRICT imag)
{
    const size_t parts = imag == nullptr ? 1 : 2;
    Raw least = 0, most = 0;
    for (size_t i = 0; i < parts * count; i++) {
        least = std::min(least, x[i]);
        most = std::max(most, x[i]);
    }
    if (parts == 1) {
        for (size_t n = 0; n < count; n++)
            real[n] = x[n];
    } else {
        for (size_t n = 0; n < count; n++) {
            real[n] = x[2 * n];
            imag[n] = x[2 * n + 1];
        }
    }

    size_t clamped = 0;
    for (size_t n = 0; (least < low || most > high) && n < count; n++) {
        real[n] = std::clamp<In>(real[n], low, high);
        if (parts == 2)
            imag[n] = std::clamp<In>(imag[n], low, high);
        clamped += real[n] != x[parts * n] || (parts == 2 && imag[n] != x[2 * n + 1]);
    }
    return clamped;
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

template <class Out>
size_t output_stage<Out>::run(
    quantiser q, const int64_t* real, const int64_t* imag, size_t count, Out* y)
{
    FASTCONV_DISPATCH(quantise<Out>, q, real, imag, count, y);
}

template <class Out>
size_t output_stage<Out>::run(
    quantiser q, const int128* real, const int128* imag, size_t count, Out* y)
{
    return HWY_STATIC_DISPATCH(quantise)(q, real, imag, count, y);
}

template <class Raw, class In>
size_t input_stage<Raw, In>::run(
    const Raw* x, size_t count, Raw low, Raw high, In* real, In* imag)
{
    FASTCONV_DISPATCH(unpack<Raw>, x, count, low, high, real, imag);
}

template struct output_stage<int8_t>;
template struct output_stage<int16_t>;
template struct output_stage<int32_t>;
template struct output_stage<int64_t>;
template struct output_stage<float>;
template struct input_stage<int8_t, int16_t>;
template struct input_stage<int16_t, int16_t>;
template struct input_stage<int32_t, int32_t>;

} // namespace gr::fastconv::simd
#endif
