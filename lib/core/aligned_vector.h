// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <boost/align/aligned_allocator.hpp>

#include <vector>

namespace gr::fastconv {

//! Also the size of the widest vector register.
inline constexpr size_t cache_line = 64;

template <class T>
using aligned_vector = std::vector<T, boost::alignment::aligned_allocator<T, cache_line>>;

//! Room for \p count items in a scratch buffer, which only ever grows.
template <class T>
T* room_for(aligned_vector<T>& scratch, size_t count)
{
    if (scratch.size() < count)
        scratch.resize(count);
    return scratch.data();
}

} // namespace gr::fastconv
