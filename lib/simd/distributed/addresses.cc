// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/distributed/addresses.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/distributed/addresses.cc"
#include <hwy/foreach_target.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

//! TableBits is \p table_bits where that is small enough to unroll, and otherwise 0.
template <size_t TableBits, class In, class Address, class D>
HWY_INLINE void address_lanes(
    D d, const In* x, size_t table_bits, int lowest, address_planes<Address> to, size_t n)
{
    using lane = hn::TFromD<D>;
    const size_t bits = TableBits > 0 ? TableBits : table_bits;
    // Sample t moves up t places, so that the bits of one address lie side by side.
    hn::Vec<D> staggered[TableBits > 0 ? TableBits : most_table_bits];
#pragma GCC unroll 5
    for (size_t t = 0; t < bits; t++) {
        const auto samples = load_widened(d, x + n + bits - 1 - t);
        staggered[t] = hn::ShiftLeftSame(hn::ShiftRightSame(samples, lowest), int(t));
    }

    for (size_t plane = 0; plane < to.count; plane++) {
        auto address = hn::Zero(d);
#pragma GCC unroll 5
        for (size_t t = 0; t < bits; t++) {
            address = hn::OrAnd(address, staggered[t], hn::Set(d, lane(1 << t)));
            staggered[t] = hn::ShiftRight<1>(staggered[t]);
        }
        const hn::Rebind<Address, D> narrow;
        if constexpr (std::is_same_v<Address, lane>)
            hn::StoreU(address, d, to[plane] + n);
        else
            hn::StoreU(hn::DemoteTo(narrow, address), narrow, to[plane] + n);
    }
}

template <size_t TableBits, class Lane, class In, class Address>
void address_all(
    const In* x, size_t count, size_t table_bits, int lowest, address_planes<Address> to)
{
    constexpr size_t width = lanes<Lane>;
    if (count < width) {
        for (size_t n = 0; n < count; n++)
            address_lanes<0>(hn::CappedTag<Lane, 1>(), x, table_bits, lowest, to, n);
        return;
    }
    for (size_t n = 0; n < count; n += width) // The last vector overlaps.
        address_lanes<TableBits>(
            tag<Lane>(), x, table_bits, lowest, to, std::min(n, count - width));
}

template <class In>
void make_words(
    const In* x, size_t count, size_t table_bits, int lowest, address_planes<int32_t> to)
{
    if (table_bits == 5)
        address_all<5, int32_t>(x, count, table_bits, lowest, to);
    else if (table_bits == 4)
        address_all<4, int32_t>(x, count, table_bits, lowest, to);
    else
        address_all<0, int32_t>(x, count, table_bits, lowest, to);
}

template <class In>
void make_bytes(
    const In* x, size_t count, size_t table_bits, int lowest, address_planes<uint8_t> to)
{
    address_all<byte_address_bits, In>(x, count, table_bits, lowest, to);
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

template <class In>
void address_maker<In>::run(
    const In* x, size_t count, size_t table_bits, int lowest, address_planes<int32_t> to)
{
    FASTCONV_DISPATCH(make_words<In>, x, count, table_bits, lowest, to);
}

template <class In>
void address_maker<In>::run(
    const In* x, size_t count, size_t table_bits, int lowest, address_planes<uint8_t> to)
{
    FASTCONV_DISPATCH(make_bytes<In>, x, count, table_bits, lowest, to);
}

template struct address_maker<int16_t>;
template struct address_maker<int32_t>;

} // namespace gr::fastconv::simd
#endif
