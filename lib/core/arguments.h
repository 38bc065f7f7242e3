// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numbers.h"

#include <spdlog/fmt/fmt.h>

#include <stdexcept>
#include <string_view>
#include <vector>

namespace gr::fastconv {

// The documented limits that several families share.
inline constexpr int64_t max_taps = 1 << 24;
inline constexpr int64_t max_rate_factor = 1 << 20;

template <class... Args>
[[noreturn]] void refuse(fmt::format_string<Args...> message, Args&&... args)
{
    throw std::invalid_argument(fmt::format(message, std::forward<Args>(args)...));
}

//! Returns \p value if it is in [low, high].
inline size_t in_range(std::string_view name, int64_t value, int64_t low, int64_t high)
{
    if (value < low || value > high)
        refuse("{} is {}, but must be from {} to {}", name, value, low, high);
    return value;
}

inline size_t rate_factor(std::string_view name, int64_t value)
{
    return in_range(name, value, 1, max_rate_factor);
}

inline int crossfade_length(int noutputs)
{
    return int(in_range("crossfade", noutputs, 0, 1 << 24));
}

inline double positive(std::string_view name, double value)
{
    if (!(value > 0 && std::isfinite(value)))
        refuse("{} is {}, but must be positive and finite", name, value);
    return value;
}

inline double finite_number(std::string_view name, double value)
{
    if (!std::isfinite(value))
        refuse("{} is {}, but must be finite", name, value);
    return value;
}

inline double nonzero(std::string_view name, double value)
{
    if (value == 0 || !std::isfinite(value))
        refuse("{} is {}, but must be finite and not 0", name, value);
    return value;
}

template <class Real>
Real unit_interval(std::string_view name, Real value)
{
    if (!(value >= 0 && value <= 1))
        refuse("{} is {}, but must be from 0 to 1", name, value);
    return value;
}

inline void check_count(std::string_view name,
                        size_t count,
                        size_t limit,
                        const char* things = "values")
{
    if (count < 1 || count > limit)
        refuse("{} has {} {}, but must have from 1 to {}", name, count, things, limit);
}

template <class T>
void check_finite(std::string_view name, const std::vector<T>& values)
{
    for (size_t i = 0; i < values.size(); i++) {
        const auto real = std::real(values[i]);
        if (!is_finite(values[i]))
            refuse("{}[{}] is {}, but must be finite",
                   name,
                   i,
                   is_finite(real) ? std::imag(values[i]) : real);
    }
}

//! Returns \p values if there are from 1 to \p limit of them, all finite.
template <class T>
const std::vector<T>&
coefficients(std::string_view name, const std::vector<T>& values, size_t limit = max_taps)
{
    check_count(name, values.size(), limit);
    check_finite(name, values);
    return values;
}

//! Returns \p rows if they are a table of coefficients: one row for each phase of a
//! period.
template <class T>
const std::vector<std::vector<T>>& periodic_table(std::string_view name,
                                                  const std::vector<std::vector<T>>& rows)
{
    constexpr size_t max_period = 1 << 16;
    check_count(name, rows.size(), max_period, "rows");
    for (size_t p = 0; p < rows.size(); p++) {
        const std::string row = fmt::format("{}[{}]", name, p);
        if (rows[p].size() != rows[0].size())
            refuse("{} has {} values, but must have {}, as row 0 has",
                   row,
                   rows[p].size(),
                   rows[0].size());
        coefficients(row, rows[p], max_taps / rows.size());
    }
    return rows;
}

} // namespace gr::fastconv
