// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>

namespace gr::fastconv::simd {

void copy_bytes(const void* from, size_t bytes, void* to);

/*!
 * As std::copy_n. From 2 KiB on, glibc copies with a string instruction, which on Zen 3
 * takes several times as long unless both ends are aligned alike.
 */
template <class T>
T* copy(const T* from, size_t count, T* to)
{
    copy_bytes(from, count * sizeof(T), to);
    return to + count;
}

} // namespace gr::fastconv::simd
