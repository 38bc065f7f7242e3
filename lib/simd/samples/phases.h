// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <type_traits>

namespace gr::fastconv::simd {

//! Moves items of 4 or 8 bytes as opaque lanes of type T, float or double.
template <class T>
struct phase_mover {
    static void
    split(const T* x, size_t nphases, size_t frames, T* const* phases, size_t at);
    static void
    merge(const T* const* phases, size_t at, size_t nphases, size_t frames, T* y);
};

template <class Item>
using lane_like = std::conditional_t<sizeof(Item) == 4, float, double>;

//! phases[p][at + m] = x[m * nphases + p]
template <class Item>
void split_phases(
    const Item* x, size_t nphases, size_t frames, Item* const* phases, size_t at = 0)
{
    using T = lane_like<Item>;
    if constexpr (sizeof(Item) == sizeof(T)) {
        phase_mover<T>::split(reinterpret_cast<const T*>(x),
                              nphases,
                              frames,
                              reinterpret_cast<T* const*>(phases),
                              at);
    } else {
        for (size_t p = 0; p < nphases; p++)
            for (size_t m = 0; m < frames; m++)
                phases[p][at + m] = x[m * nphases + p];
    }
}

//! y[m * nphases + p] = phases[p][at + m]
template <class Item>
void merge_phases(
    const Item* const* phases, size_t nphases, size_t frames, Item* y, size_t at = 0)
{
    using T = lane_like<Item>;
    if constexpr (sizeof(Item) == sizeof(T)) {
        phase_mover<T>::merge(reinterpret_cast<const T* const*>(phases),
                              at,
                              nphases,
                              frames,
                              reinterpret_cast<T*>(y));
    } else {
        for (size_t p = 0; p < nphases; p++)
            for (size_t m = 0; m < frames; m++)
                y[m * nphases + p] = phases[p][at + m];
    }
}

} // namespace gr::fastconv::simd
