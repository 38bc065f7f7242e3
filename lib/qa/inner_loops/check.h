// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/aligned_vector.h"

#include <complex>
#include <cstdio>
#include <random>

namespace gr::fastconv::checks {

using complex = std::complex<float>;
using wide = std::complex<double>;

inline int passed = 0, failed = 0;

//! Whole numbers below 2^bits, so that most loops must be exact.
template <class T>
aligned_vector<T> numbers(size_t count, int bits = 5)
{
    static std::mt19937_64 random;
    const auto next = [&] { return double(int64_t(random()) >> (63 - bits)); };
    aligned_vector<T> values(count);
    for (T& value : values) {
        if constexpr (std::is_same_v<T, complex>)
            value = { float(next()), float(next()) };
        else
            value = T(next());
    }
    return values;
}

template <class Values, class Equation>
void expect(const char* name,
            const Values& actual,
            size_t count,
            Equation equation,
            double tolerance = 0)
{
    for (size_t n = 0; n < count; n++) {
        if (!(std::abs(wide(actual[n]) - wide(equation(n))) <= tolerance)) {
            std::printf("%s is wrong at %zu of %zu\n", name, n, count);
            failed++;
            return;
        }
    }
    passed++;
}

template <class Term>
wide sum(size_t count, Term term)
{
    wide total = 0;
    for (size_t k = 0; k < count; k++)
        total += wide(term(k));
    return total;
}

//! The loops that have a block, a phase or a channel in each lane.
void check_blocks_in_lanes();

} // namespace gr::fastconv::checks
