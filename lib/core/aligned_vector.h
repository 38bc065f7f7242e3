// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <boost/align/aligned_allocator.hpp>

#include <memory>
#include <vector>

namespace gr::fastconv {

//! Also the size of the widest vector register.
inline constexpr size_t cache_line = 64;

template <class T>
using aligned_vector = std::vector<T, boost::alignment::aligned_allocator<T, cache_line>>;

//! Aligned room for \p count numbers, for when clearing it would take too long.
template <class T>
auto uncleared(size_t count)
{
    const auto release = [](T* values) { boost::alignment::aligned_free(values); };
    return std::unique_ptr<T[], decltype(release)>(
        typename aligned_vector<T>::allocator_type().allocate(count), release);
}

//! Room for \p count items in a scratch buffer, which only ever grows.
template <class T>
T* room_for(aligned_vector<T>& scratch, size_t count)
{
    if (scratch.size() < count)
        scratch.resize(count);
    return scratch.data();
}

} // namespace gr::fastconv
