// SPDX-License-Identifier: GPL-3.0-or-later
#include "report.h"

#include "limits.h"

#include <gnuradio/fastconv/simd.h>
#include <spdlog/fmt/fmt.h>

#include <fstream>

namespace bench {
namespace {

std::string processor()
{
    std::ifstream cpuinfo("/proc/cpuinfo");
    for (std::string line; std::getline(cpuinfo, line);)
        if (line.rfind("model name", 0) == 0 || line.rfind("Model", 0) == 0)
            return line.substr(line.find(':') + 2);
    return "unknown processor";
}

std::string json_object(const std::map<std::string, double>& values)
{
    std::string members;
    for (const auto& [name, value] : values)
        members +=
            fmt::format(R"({}"{}": {:.5g})", members.empty() ? "" : ", ", name, value);
    return "{" + members + "}";
}

} // namespace

table_printer::table_printer()
{
    fmt::print(
        "{}, {}. Million input samples a second; the ratio is to the fastest peer (*).\n",
        processor(),
        gr::fastconv::simd_target());
    fmt::print("The core's limits: {:.1f} G multiply-adds of floats and {:.1f} GB copied "
               "(in plus out) a second.\n",
               core_limits::measured().multiply_adds / 1e9,
               core_limits::measured().bytes / 1e9);
}

void table_printer::print(const result& outcome)
{
    std::string heading = fmt::format("{:<28}", outcome.group);
    std::string line = fmt::format("{:<28}", outcome.name);
    const auto add_column = [&](const std::string& title, const std::string& value) {
        const size_t width = std::max<size_t>(title.size(), 7) + 2;
        heading += fmt::format("{:>{}}", title, width);
        line += fmt::format("{:>{}}", value, width);
    };
    const auto number = [](double value) {
        return fmt::format("{:.{}f}", value, value < 10 ? 2 : value < 100 ? 1 : 0);
    };

    if (outcome.ratio() > 0)
        add_column("ratio", number(outcome.ratio()) + "x");
    for (const rate& entry : outcome.rates)
        add_column(entry.name + (entry.part == role::peer ? "*" : ""),
                   number(entry.msps));
    for (const auto& [name, value] : outcome.figures)
        add_column(name,
                   number(value) + (name == "% of limit" ? " " + outcome.limit : ""));

    if (heading != d_heading)
        fmt::print("\n{}\n", heading);
    d_heading = heading;
    fmt::print("{}\n", line);
    std::fflush(stdout);
}

void print_json(const std::vector<result>& outcomes)
{
    fmt::print(R"({{"processor": "{}", "simd": "{}", "limits": {}, "rows": [)",
               processor(),
               gr::fastconv::simd_target(),
               json_object({ { "FMA", core_limits::measured().multiply_adds },
                             { "copy", core_limits::measured().bytes } }));
    for (const result& outcome : outcomes) {
        std::map<std::string, double> rates;
        for (const rate& entry : outcome.rates)
            rates[entry.name] = entry.msps;
        fmt::print("{}\n  ", &outcome == outcomes.data() ? "" : ",");
        fmt::print(
            R"({{"group": "{}", "name": "{}", "ratio": {}, "msps": {}, "figures": {}, "limit": "{}"}})",
            outcome.group,
            outcome.name,
            outcome.ratio() > 0 ? fmt::format("{:.4g}", outcome.ratio()) : "null",
            json_object(rates),
            json_object(outcome.figures),
            outcome.limit);
    }
    fmt::print("\n]}}\n");
}

} // namespace bench
