// SPDX-License-Identifier: GPL-3.0-or-later
// Copies lib/simd/costs.inc from its input to its output, with the active instruction
// set's column measured anew. It reports the probes that the new column predicts badly.
#include "fit.h"

#include "simd/target.h"

#include <iostream>
#include <regex>

namespace gr::fastconv::costs {
namespace {

void report(const probes& all, const std::vector<double>& ratios)
{
    constexpr double bad = 1.3;
    double squares = 0;
    for (size_t i = 0; i < all.size(); i++) {
        squares += std::pow(std::log(ratios[i]), 2);
        if (ratios[i] > bad || ratios[i] < 1 / bad)
            fmt::print(stderr, "{:5.2f} times the time of {}\n", ratios[i], all[i].name);
    }
    fmt::print(
        stderr,
        "{}: the estimates of {} probes are off by {:.0f}%, as a root mean square\n",
        simd::name_of(simd::active_target()),
        all.size(),
        100 * std::sqrt(squares / double(all.size())));
}

//! The column keeps its width.
std::string with_new_value(const std::string& line)
{
    const std::regex row(fmt::format(R"((COST\((\w+),(?:[^,]*,){{{}}})([^,)]*)(.*))",
                                     size_t(simd::active_target())));
    std::smatch part;
    if (std::regex_match(line, part, row))
        for (const entry& each : entries)
            if (part[2] == each.name)
                return fmt::format("{}{:>{}.{}g}{}",
                                   part.str(1),
                                   simd::costs().*each.value,
                                   part.length(3),
                                   simd::costs().*each.value < 0.01 ? 2 : 3,
                                   part.str(4));
    return line;
}

} // namespace
} // namespace gr::fastconv::costs

int main(int argc, char** argv)
{
    using namespace gr::fastconv;
    using namespace costs;
    if (argc > 1 && argv[1] == std::string("--targets")) {
        for (const simd::target each : simd::supported_targets())
            std::cout << simd::name_of(each) << '\n';
        return 0;
    }
    probes all;
    add_float_probes(all);
    add_exact_probes(all);
    report(all, fit_costs(all));
    for (std::string line; std::getline(std::cin, line);)
        std::cout << with_new_value(line) << '\n';
}
