// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/integer/integrators.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/integer/integrators.cc"
#include <hwy/foreach_target.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

constexpr tag<uint64_t> d;
constexpr size_t width = lanes<uint64_t>;

template <class Raw>
HWY_INLINE vec<uint64_t> load_widened(const Raw* x)
{
    const auto narrow = hn::LoadU(hn::Rebind<Raw, tag<int64_t>>(), x);
    if constexpr (sizeof(Raw) == 4)
        return hn::BitCast(d, hn::PromoteTo(tag<int64_t>(), narrow));
    else
        return hn::BitCast(
            d,
            hn::PromoteTo(tag<int64_t>(),
                          hn::PromoteTo(hn::Rebind<int32_t, tag<int64_t>>(), narrow)));
}

//! Only the oldest \p count lanes take a number, and then move to the end.
template <size_t Stages, class Raw>
HWY_INLINE void
add_part(const Raw* x, size_t count, size_t readable, vec<uint64_t> (&sum)[Stages])
{
    Raw padded[width] = {};
    if (readable < width)
        x = std::copy_n(x, count, padded) - count;
    const auto is_due = hn::FirstN(d, count);
    const auto rotation = hn::IndicesFromVec(
        d, (hn::Iota(d, 0) + hn::Set(d, count)) & hn::Set(d, width - 1));
    auto input = load_widened(x);
    keep_in_register(input); // GCC 12 crashes if it joins that load to the mask.
    FASTCONV_UNROLL
    for (size_t j = 0; j < Stages; j++) {
        input = sum[j] + hn::IfThenElseZero(is_due, input);
        sum[j] = hn::TableLookupLanes(input, rotation);
    }
}

template <size_t Stages>
HWY_INLINE void
join(const lane_integrators& cascade, const vec<uint64_t> (&sum)[Stages], uint64_t* y)
{
    auto total = hn::Zero(d);
    FASTCONV_UNROLL
    for (size_t j = 0; j < Stages; j++)
        total += sum[j] * hn::Load(d, cascade.weights + j * width);
    HWY_ALIGN uint64_t lane[width];
    hn::Store(total, d, lane);
    uint64_t even = 0, odd = 0;
    FASTCONV_UNROLL
    for (size_t i = 0; i < width; i += 2) {
        even += lane[i];
        odd += lane[i + 1];
    }
    y[0] = cascade.parts == 1 ? even + odd : even;
    if (cascade.parts == 2)
        y[1] = odd;
}

template <class Raw, size_t Stages = most_lane_stages>
void run_stages(const lane_integrators& given,
                const Raw* x,
                size_t count,
                size_t first,
                size_t step,
                uint64_t* y)
{
    if constexpr (Stages > 1)
        if (given.stages < Stages)
            return run_stages<Raw, Stages - 1>(given, x, count, first, step, y);

    const lane_integrators cascade = given; // which no store can then change
    vec<uint64_t> sum[Stages];
    FASTCONV_UNROLL
    for (size_t j = 0; j < Stages; j++)
        sum[j] = hn::Load(d, cascade.state + j * width);
    const size_t end = count * cascade.parts;
    for (size_t at = 0, due = first * cascade.parts; at < end;
         due += step * cascade.parts) {
        const size_t stop = std::min(due, end);
        for (; at + width <= stop; at += width) {
            sum[0] += load_widened(x + at);
            FASTCONV_UNROLL
            for (size_t j = 1; j < Stages; j++)
                sum[j] += sum[j - 1];
        }
        if (at < stop)
            add_part(x + at, stop - at, end - at, sum);
        at = stop;
        if (at == due) {
            join(cascade, sum, y);
            y += cascade.parts;
        }
    }
    FASTCONV_UNROLL
    for (size_t j = 0; j < Stages; j++)
        hn::Store(sum[j], d, cascade.state + j * width);
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

template <class Raw>
void integrate(const lane_integrators& cascade,
               const Raw* x,
               size_t count,
               size_t first,
               size_t step,
               uint64_t* y)
{
    FASTCONV_DISPATCH(run_stages<Raw>, cascade, x, count, first, step, y);
}

template decltype(integrate<int8_t>) integrate<int8_t>;
template decltype(integrate<int16_t>) integrate<int16_t>;
template decltype(integrate<int32_t>) integrate<int32_t>;

} // namespace gr::fastconv::simd
#endif
