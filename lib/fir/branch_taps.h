// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// Taps as the stock polyphase blocks show them: a row for each branch.

#include "core/numbers.h"

#include <spdlog/fmt/fmt.h>

#include <cstdio>
#include <vector>

namespace gr::fastconv::fir {

//! Row p has taps p, p + branches, ..., and then zeros.
template <class Tap>
std::vector<std::vector<Tap>> branch_rows(const std::vector<Tap>& taps, size_t branches)
{
    std::vector rows(branches, std::vector<Tap>(ceil_div(taps.size(), branches)));
    for (size_t k = 0; k < taps.size(); k++)
        rows[k % branches][k / branches] = taps[k];
    return rows;
}

template <class Tap>
void print_rows(const std::vector<std::vector<Tap>>& rows)
{
    size_t branch = 0;
    for (const std::vector<Tap>& row : rows) {
        fmt::print("filter[{}]: [", branch++);
        for (const Tap tap : row) {
            fmt::print(" {:.4e}", std::real(tap));
            if constexpr (is_complex<Tap>)
                fmt::print(" + j{:.4e}", tap.imag());
        }
        fmt::print("]\n");
    }
    std::fflush(stdout);
}

} // namespace gr::fastconv::fir
