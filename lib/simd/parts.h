// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <complex>
#include <cstddef>

namespace gr::fastconv {

template <class T>
inline constexpr bool is_complex = false;
template <class T>
inline constexpr bool is_complex<std::complex<T>> = true;

//! The real numbers in one T.
template <class T>
inline constexpr size_t parts = is_complex<T> ? 2 : 1;

} // namespace gr::fastconv
