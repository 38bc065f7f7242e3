// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/iir/first_order.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/iir/first_order.cc"
#include <hwy/foreach_target.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

/*!
 * y[n] = x[n] + pole y[n - Channels], a vector at a time. Each step doubles the number of
 * earlier lanes that a lane has taken in. Only one multiply-add waits for the vector
 * before.
 */
template <class T, size_t Channels>
class scan
{
    using indices = decltype(hn::SetTableIndices(
        tag<T>(), static_cast<hwy::MakeSigned<T>*>(nullptr)));
    static constexpr size_t width = lanes<T>, items = width / Channels;
    static constexpr size_t steps = items > 8 ? 4 : items > 4 ? 3 : items / 2;

public:
    vec<T> carry; //!< the latest item, throughout the vector

    HWY_INLINE scan(double pole, const double* latest)
    {
        const tag<T> d;
        T powers[items + 1] = { 1 };
        for (size_t i = 0; i < items; i++)
            powers[i + 1] = T(powers[i] * pole);
        const auto each_lane = [&](auto value) FASTCONV_LAMBDA {
            T values[width];
            FASTCONV_UNROLL
            for (size_t i = 0; i < width; i++)
                values[i] = T(value(i));
            return hn::LoadU(d, values);
        };
        const auto from_lane = [&](auto source) FASTCONV_LAMBDA {
            hwy::MakeSigned<T> values[width];
            FASTCONV_UNROLL
            for (size_t i = 0; i < width; i++)
                values[i] = source(i);
            return hn::SetTableIndices(d, values);
        };
        FASTCONV_UNROLL
        for (size_t step = 0; step < steps; step++) {
            const size_t back = Channels << step;
            d_earlier[step] = from_lane([&](size_t i) { return i - std::min(i, back); });
            d_weight[step] =
                each_lane([&](size_t i) { return i < back ? 0 : powers[1 << step]; });
        }
        d_last = from_lane([](size_t i) { return width - Channels + i % Channels; });
        d_decay = each_lane([&](size_t i) { return powers[i / Channels + 1]; });
        d_whole_decay = hn::Set(d, powers[items]);
        carry = each_lane([&](size_t i) { return latest[i % Channels]; });
    }

    HWY_INLINE vec<T> operator()(vec<T> x)
    {
        FASTCONV_UNROLL
        for (size_t step = 0; step < steps; step++)
            x = hn::MulAdd(hn::TableLookupLanes(x, d_earlier[step]), d_weight[step], x);
        const auto y = hn::MulAdd(carry, d_decay, x);
        carry = hn::MulAdd(carry, d_whole_decay, hn::TableLookupLanes(x, d_last));
        return y;
    }

    HWY_INLINE void store_latest(double* latest) const
    {
        T values[width];
        hn::StoreU(carry, tag<T>(), values);
        std::copy_n(values, Channels, latest);
    }

private:
    indices d_earlier[steps + 1], d_last;
    vec<T> d_weight[steps + 1], d_decay, d_whole_decay;
};

//! The differences are free of the mean, so their sum keeps its precision in floats.
template <size_t Channels>
void mean_of_channels(
    const float* x, size_t lag, size_t count, float scale, double* mean, float* y)
{
    const tag<float> d;
    double change[2] = {};
    scan<float, Channels> sum(1, change);
    const auto start =
        hn::OddEven(hn::Set(d, float(mean[Channels - 1])), hn::Set(d, float(mean[0])));
    const float* const leaving = x - lag;
    size_t n = 0;
    for (; n + lanes<float> <= count; n += lanes<float>) {
        const auto difference = hn::LoadU(d, x + n) - hn::LoadU(d, leaving + n);
        hn::StoreU(hn::MulAdd(sum(difference), hn::Set(d, scale), start), d, y + n);
    }
    sum.store_latest(change);
    for (size_t c = 0; c < Channels; c++)
        mean[c] += scale * change[c];
    for (; n < count; n++)
        y[n] = float(mean[n % Channels] += scale * double(x[n] - leaving[n]));
}

void any_mean(const float* x,
              size_t lag,
              size_t count,
              size_t channels,
              float scale,
              double* mean,
              float* y)
{
    if (channels == 1)
        return mean_of_channels<1>(x, lag, count, scale, mean, y);
    mean_of_channels<2>(x, lag, count, scale, mean, y);
}

constexpr tag<double> dd;
constexpr hn::Rebind<float, tag<double>> narrow;

//! With the channels in the lanes.
void one_pole_across(
    const float* x, size_t count, size_t channels, double alpha, double* state, float* y)
{
    const auto gain = hn::Set(dd, alpha), pole = hn::Set(dd, 1 - alpha);
    for (size_t n = 0; n < count; n++, x += channels, y += channels) {
        size_t c = 0;
        for (; c + lanes<double> <= channels; c += lanes<double>) {
            const auto next = hn::MulAdd(
                pole, hn::LoadU(dd, state + c), gain * load_widened(dd, x + c));
            hn::StoreU(hn::DemoteTo(narrow, next), narrow, y + c);
            hn::StoreU(hn::IfThenElseZero(hn::IsFinite(next), next), dd, state + c);
        }
        for (; c < channels; c++) {
            const double next = (1 - alpha) * state[c] + alpha * x[c];
            y[c] = float(next);
            state[c] = std::isfinite(next) ? next : 0;
        }
    }
}

//! With time in the lanes. A tile that meets a bad sample is done again, item by item.
template <size_t Channels>
void one_pole_along(const float* x, size_t count, double alpha, double* state, float* y)
{
    constexpr size_t width = lanes<double>, tile = 1024;
    const size_t whole = count * Channels / width * width;
    scan<double, Channels> filter(1 - alpha, state);
    for (size_t first = 0; first < whole; first += tile) {
        const size_t end = std::min(whole, first + tile);
        for (size_t n = first; n < end; n += width) {
            const auto next = filter(hn::Set(dd, alpha) * load_widened(dd, x + n));
            hn::StoreU(hn::DemoteTo(narrow, next), narrow, y + n);
        }
        if (hn::AllTrue(dd, hn::IsFinite(filter.carry))) {
            filter.store_latest(state);
        } else {
            one_pole_across(
                x + first, (end - first) / Channels, Channels, alpha, state, y + first);
            filter.carry = scan<double, Channels>(1 - alpha, state).carry;
        }
    }
    one_pole_across(
        x + whole, count - whole / Channels, Channels, alpha, state, y + whole);
}

void any_one_pole(
    const float* x, size_t count, size_t channels, double alpha, double* state, float* y)
{
    if (channels == 1)
        return one_pole_along<1>(x, count, alpha, state, y);
    if (channels == 2)
        return one_pole_along<2>(x, count, alpha, state, y);
    if constexpr (lanes < double >> 4)
        if (channels == 4)
            return one_pole_along<lanes<double> / 2>(x, count, alpha, state, y);
    one_pole_across(x, count, channels, alpha, state, y);
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

void running_mean(const float* x,
                  size_t lag,
                  size_t count,
                  size_t channels,
                  float scale,
                  double* mean,
                  float* y)
{
    FASTCONV_DISPATCH(any_mean, x, lag, count, channels, scale, mean, y);
}

void one_pole(
    const float* x, size_t count, size_t channels, double alpha, double* state, float* y)
{
    FASTCONV_DISPATCH(any_one_pole, x, count, channels, alpha, state, y);
}

} // namespace gr::fastconv::simd
#endif
