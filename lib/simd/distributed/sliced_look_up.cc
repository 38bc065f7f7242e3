// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/distributed/sliced_look_up.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/distributed/sliced_look_up.cc"
#include <hwy/foreach_target.h>

#include "simd/integer/wide_sums-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

constexpr tag<uint8_t> bytes;
constexpr tag<uint16_t> pairs;
constexpr tag<uint32_t> quads;
constexpr size_t width = lanes<uint8_t>;

//! The sums for one vector of addresses: lane i of quarter q belongs to output 4 i + q.
using output_sums = vec<uint32_t>[4];

HWY_INLINE void
add_part(const sliced_sum::part& part, const uint8_t* addresses, output_sums& total)
{
    constexpr size_t group = sliced_sum::group, slices = sliced_sum::slices;

    // Two bytes share a 16-bit sum, even + 256 odd, and a second sum has odd alone.
    vec<uint16_t> mixed[slices], odd[slices];
    FASTCONV_UNROLL
    for (size_t s = 0; s < slices; s++)
        mixed[s] = odd[s] = hn::Zero(pairs);

    const uint8_t* table = part.tables;
    for (size_t g = 0; g < part.ntables; g += group) {
        vec<uint8_t> terms[slices];
        FASTCONV_UNROLL
        for (size_t k = 0; k < group; k++) {
            auto address = hn::LoadU(bytes, addresses + part.offsets[g + k]);
            keep_in_register(address);
            FASTCONV_UNROLL
            for (size_t s = 0; s < slices; s++, table += width) {
                const auto entry = hn::TableLookupBytes(hn::Load(bytes, table), address);
                terms[s] = k == 0 ? entry : terms[s] + entry;
                keep_in_register(terms[s]);
            }
        }
        FASTCONV_UNROLL
        for (size_t s = 0; s < slices; s++) {
            mixed[s] += hn::BitCast(pairs, terms[s]);
            odd[s] += hn::ShiftRight<8>(hn::BitCast(pairs, terms[s]));
        }
    }

    // The same again, from 16 bits to 32, while Horner's rule joins the slices.
    FASTCONV_UNROLL
    for (size_t q = 0; q < 2; q++) {
        auto both = hn::Zero(quads), upper = both;
        FASTCONV_UNROLL
        for (size_t s = slices - 1; s < slices; s--) {
            const auto sums =
                hn::BitCast(quads, q == 0 ? mixed[s] - hn::ShiftLeft<8>(odd[s]) : odd[s]);
            both = hn::ShiftLeft<sliced_sum::slice_bits>(both) + sums;
            upper =
                hn::ShiftLeft<sliced_sum::slice_bits>(upper) + hn::ShiftRight<16>(sums);
        }
        total[q] += hn::ShiftLeftSame(both - hn::ShiftLeft<16>(upper), part.shift);
        total[q + 2] += hn::ShiftLeftSame(upper, part.shift);
    }
}

//! The sums wrap on their way, but end within 32 bits.
void sum_slices(const sliced_sum job,
                address_planes<uint8_t> addresses,
                size_t count,
                weight w,
                int64_t* y)
{
    const auto zero = hn::Zero(quads), floor = hn::Set(quads, uint32_t(job.floor));
    for (size_t n = 0; n < count; n += width) {
        output_sums total = { zero, zero, zero, zero };
        for (size_t plane = addresses.count; plane-- > 0;) { // Horner's rule
            FASTCONV_UNROLL
            for (auto& sum : total)
                sum += sum + floor;
            for (size_t p = 0; p < job.nparts; p++)
                add_part(job.parts[p], addresses[plane] + n, total);
            if (addresses.is_negative(plane)) {
                FASTCONV_UNROLL
                for (auto& sum : total)
                    sum = zero - sum;
            }
        }
        interleave(quads, total);
        FASTCONV_UNROLL
        for (size_t q = 0; q < 4; q++)
            deposit(hn::BitCast(tag<int32_t>(), total[q]), w, y + n + q * lanes<int32_t>);
    }
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

void sliced_sum::run(address_planes<uint8_t> addresses,
                     size_t count,
                     weight w,
                     int64_t* y) const
{
    FASTCONV_DISPATCH(sum_slices, *this, addresses, count, w, y);
}

} // namespace gr::fastconv::simd
#endif
