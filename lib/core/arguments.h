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

inline void check_count(std::string_view name, size_t count, size_t limit)
{
    if (count < 1 || count > limit)
        refuse("{} has {} values, but must have from 1 to {}", name, count, limit);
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

} // namespace gr::fastconv
