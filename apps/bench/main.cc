// SPDX-License-Identifier: GPL-3.0-or-later
#include "report.h"

#include <gnuradio/fft/fft.h>

#include <boost/program_options.hpp>

#include <iostream>
#include <regex>

namespace {

namespace po = boost::program_options;

po::options_description describe_options()
{
    po::options_description options(
        "Times gr-fastconv beside its peers, on noise, on one core.\n\nOptions");
    options.add_options()("help,h", "show this help")(
        "only",
        po::value<std::string>()->default_value("")->value_name("REGEX"),
        "run the rows whose \"group name\" matches")(
        "list", "list the rows, and run none")("json", "print JSON instead of a table")(
        "rounds", po::value<int>()->default_value(7), "turns for each contender")(
        "seconds", po::value<double>()->default_value(0.02, "0.02"), "length of a turn")(
        "dense",
        "time auto against the named methods, on a thousand short filters and calls")(
        "sweep",
        po::value<int>()->value_name("TAPS"),
        "show speed against block length for a filter of this many taps")(
        "type",
        po::value<std::string>()->default_value("ccf"),
        "of the swept filter: fff, ccf or ccc")(
        "decimation", po::value<int>()->default_value(1), "of the swept filter");
    return options;
}

//! Puts the rows of each group together, where its first row is.
void gather_groups(bench::rows& all)
{
    for (auto next = all.begin(); next != all.end();)
        next = std::stable_partition(
            next, all.end(), [group = next->group](const bench::row& job) {
                return job.group == group;
            });
}

bench::rows choose_rows(const po::variables_map& given)
{
    bench::rows all;
    if (given.count("sweep") > 0) {
        if (given.count("dense") > 0)
            throw std::invalid_argument("--dense does not apply to --sweep");
        const int ntaps = given["sweep"].as<int>();
        if (ntaps < 1 || ntaps > 1 << 20)
            throw std::invalid_argument("--sweep takes from 1 to 1048576 taps");
        bench::add_sweep_rows(
            all, given["type"].as<std::string>(), ntaps, given["decimation"].as<int>());
    } else if (given.count("dense") > 0) {
        bench::add_dense_choice_rows(all);
    } else {
        bench::add_receiver_rows(all);
        bench::add_choice_rows(all);
        bench::add_fir_rows(all);
        bench::add_input_rows(all);
        bench::add_latency_rows(all);
        bench::add_iir_rows(all);
        bench::add_multirate_rows(all);
        bench::add_namesake_rows(all);
        bench::add_setter_rows(all);
        bench::add_integer_rows(all);
        bench::add_bank_rows(all);
        bench::add_tuner_bank_rows(all);
        bench::add_dft_rows(all);
        bench::add_command_rows(all);
        gather_groups(all);
    }
    const std::regex wanted(given["only"].as<std::string>());
    const auto unwanted = [&](const bench::row& job) {
        return !std::regex_search(job.group + " " + job.name, wanted);
    };
    all.erase(std::remove_if(all.begin(), all.end(), unwanted), all.end());
    if (all.empty())
        throw std::invalid_argument("--only matches no row; see --list");
    return all;
}

void run(const po::variables_map& given)
{
    const bench::rows jobs = choose_rows(given);
    const int rounds = given["rounds"].as<int>();
    const double seconds = given["seconds"].as<double>();
    if (rounds < 1 || !(seconds > 0))
        throw std::invalid_argument("--rounds and --seconds must be positive");

    if (given.count("list") > 0) {
        for (const bench::row& job : jobs)
            std::cout << job.group << ' ' << job.name << '\n';
        return;
    }

    // If a peer were the first to use FFTW, GNU Radio would write over the user's wisdom.
    const gr::fft::fft_complex_fwd first_plan(2);
    if (given.count("json") > 0) {
        std::vector<bench::result> outcomes;
        for (const bench::row& job : jobs)
            outcomes.push_back(bench::measure(job, rounds, seconds));
        bench::print_json(outcomes);
    } else {
        bench::table_printer table;
        for (const bench::row& job : jobs)
            table.print(bench::measure(job, rounds, seconds));
    }
}

} // namespace

int main(int argc, char** argv)
{
    try {
        const po::options_description options = describe_options();
        po::variables_map given;
        po::store(
            po::command_line_parser(argc, argv).options(options).positional({}).run(),
            given);
        if (given.count("help") > 0)
            std::cout << options;
        else
            run(given);
        return 0;
    } catch (const std::exception& error) {
        std::cerr << "fastconv-bench: " << error.what() << '\n';
        return 1;
    }
}
