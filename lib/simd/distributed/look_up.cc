// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/distributed/look_up.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/distributed/look_up.cc"
#include <hwy/foreach_target.h>

#include "simd/integer/wide_sums-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

enum class kept_in { one_register, two_registers, memory };

template <kept_in Place, class Entry>
struct table {
    const Entry* entries;

    HWY_INLINE vec<Entry> operator[](vec<Entry> address) const
    {
        const tag<Entry> d;
        if constexpr (Place == kept_in::one_register)
            return hn::TableLookupLanes(hn::Load(d, entries),
                                        hn::IndicesFromVec(d, address));
#if HWY_TARGET == HWY_AVX3
        if constexpr (Place == kept_in::two_registers && sizeof(Entry) == 4)
            return { _mm512_permutex2var_epi32(
                hn::Load(d, entries).raw, address.raw, hn::Load(d, entries + 16).raw) };
#endif
        return hn::GatherIndex(d, entries, address);
    }
};

template <kept_in Place, size_t Vectors, class Entry>
HWY_INLINE void sum_vectors(const table_sum<Entry>& job,
                            address_planes<int32_t> addresses,
                            size_t n,
                            weight w,
                            int64_t* y)
{
    vec<Entry> sums[Vectors];
    FASTCONV_UNROLL
    for (auto& sum : sums)
        sum = hn::Zero(tag<Entry>());

    for (size_t plane = addresses.count; plane-- > 0;) { // Horner's rule
        FASTCONV_UNROLL
        for (auto& sum : sums)
            sum += sum;
        for (size_t g = 0; g < job.ntables; g++) {
            const table<Place, Entry> entries{ job.tables + g * job.table_size };
            const int32_t* const first = addresses[plane] + job.offsets[g] + n;
            FASTCONV_UNROLL
            for (size_t i = 0; i < Vectors; i++)
                sums[i] += entries[load_widened(tag<Entry>(), first + i * lanes<Entry>)];
        }
        if (addresses.is_negative(plane)) {
            FASTCONV_UNROLL
            for (auto& sum : sums)
                sum = hn::Neg(sum);
        }
    }
    FASTCONV_UNROLL
    for (size_t i = 0; i < Vectors; i++)
        deposit(sums[i], w, y + n + i * lanes<Entry>);
}

template <kept_in Place, class Entry>
void sum_all(const table_sum<Entry> job,
             address_planes<int32_t> addresses,
             size_t count,
             weight w,
             int64_t* y)
{
    constexpr size_t abreast = Place == kept_in::memory ? 2 : 8;
    size_t n = 0;
    for (; n + abreast * lanes<Entry> <= count; n += abreast * lanes<Entry>)
        sum_vectors<Place, abreast>(job, addresses, n, w, y);
    for (; n < count; n += lanes<Entry>)
        sum_vectors<Place, 1>(job, addresses, n, w, y);
}

template <class Entry>
void sum_tables(const table_sum<Entry>& job,
                address_planes<int32_t> addresses,
                size_t count,
                weight w,
                int64_t* y)
{
    if (job.table_size == lanes<Entry>)
        sum_all<kept_in::one_register>(job, addresses, count, w, y);
    else if (job.table_size == 32 && lanes<Entry> == 16)
        sum_all<lanes<Entry> == 16 ? kept_in::two_registers : kept_in::memory>(
            job, addresses, count, w, y);
    else
        sum_all<kept_in::memory>(job, addresses, count, w, y);
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

template <class Entry>
void table_sum<Entry>::run(address_planes<int32_t> addresses,
                           size_t count,
                           weight w,
                           int64_t* y) const
{
    FASTCONV_DISPATCH(sum_tables<Entry>, *this, addresses, count, w, y);
}

template struct table_sum<int32_t>;
template struct table_sum<int64_t>;

} // namespace gr::fastconv::simd
#endif
