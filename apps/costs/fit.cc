// SPDX-License-Identifier: GPL-3.0-or-later
#include "fit.h"

#include "core/flush_denormals.h"

#include <Eigen/Dense>

#include <chrono>

namespace gr::fastconv::costs {
namespace {

constexpr size_t nentries = std::size(entries);

double time_calls(const job& timed, size_t calls)
{
    const auto start = std::chrono::steady_clock::now();
    for (size_t i = 0; i < calls; i++)
        timed.call();
    const std::chrono::duration<double, std::nano> elapsed =
        std::chrono::steady_clock::now() - start;
    return elapsed.count() / double(calls);
}

//! The probes take many short turns, so that all meet the same changes in the machine's
//! speed. The slowest quarter of the turns is left out, for they may have been
//! interrupted.
std::vector<double> usual_times(const probes& all)
{
    constexpr int rounds = 32, kept = 24;
    constexpr double turn = 2e5; // nanoseconds
    const flush_denormals mode;
    std::vector<job> jobs;
    for (const probe& each : all)
        jobs.push_back(each.set_up());
    std::vector<std::vector<double>> turns(all.size());
    for (int round = 0; round < rounds; round++)
        for (size_t i = 0; i < jobs.size(); i++) {
            const size_t calls =
                round_up(size_t(1 + turn / jobs[i].estimate), jobs[i].period);
            time_calls(jobs[i], ceil_div(calls, 4)); // fills the caches
            turns[i].push_back(time_calls(jobs[i], calls));
        }
    std::vector<double> means;
    for (std::vector<double>& times : turns) {
        std::sort(times.begin(), times.end());
        means.push_back(std::accumulate(times.begin(), times.begin() + kept, 0.0) / kept);
    }
    return means;
}

//! How much of a probe's estimate each entry makes up. Near a table, estimates are linear
//! in it.
Eigen::RowVectorXd shares_of(const probe& each)
{
    constexpr double nudge = 1e-6;
    const double estimate = each.set_up().estimate;
    Eigen::RowVectorXd shares(nentries);
    for (size_t j = 0; j < nentries; j++) {
        double& value = simd::costs().*entries[j].value;
        const double former = std::exchange(value, value * (1 + nudge));
        shares(long(j)) = (each.set_up().estimate - estimate) / nudge;
        value = former;
    }
    return shares;
}

/*!
 * The exponents u that minimise the sum over all rows of log(shares e^u)^2, by Gauss and
 * Newton's method. A small penalty on u holds the entries that no probe tells apart.
 */
Eigen::VectorXd best_exponents(const Eigen::MatrixXd& shares)
{
    constexpr double penalty = 0.02, damping = 0.3;
    Eigen::VectorXd u = Eigen::VectorXd::Zero(nentries);
    for (int step = 0; step < 100; step++) {
        const Eigen::MatrixXd terms = shares * u.array().exp().matrix().asDiagonal();
        const Eigen::VectorXd ratios = terms.rowwise().sum();
        const Eigen::MatrixXd slopes = ratios.cwiseInverse().asDiagonal() * terms;
        Eigen::MatrixXd normal = slopes.transpose() * slopes;
        normal.diagonal().array() += penalty;
        u -= damping *
             normal.ldlt().solve(slopes.transpose() * ratios.array().log().matrix() +
                                 penalty * u);
    }
    return u;
}

} // namespace

std::vector<double> fit_costs(const probes& all)
{
    const std::vector<double> times = usual_times(all);
    Eigen::MatrixXd shares(all.size(), nentries);
    for (size_t i = 0; i < all.size(); i++)
        shares.row(long(i)) = shares_of(all[i]) / times[i];
    const Eigen::VectorXd exponents = best_exponents(shares);
    for (size_t j = 0; j < nentries; j++)
        simd::costs().*entries[j].value *= std::exp(exponents(long(j)));

    std::vector<double> ratios;
    for (size_t i = 0; i < all.size(); i++)
        ratios.push_back(all[i].set_up().estimate / times[i]);
    return ratios;
}

} // namespace gr::fastconv::costs
