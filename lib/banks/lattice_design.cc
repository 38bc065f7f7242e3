// SPDX-License-Identifier: GPL-3.0-or-later
#include "banks/lattice_design.h"

#include "core/arguments.h"
#include "core/roots.h"

#include <gnuradio/fastconv/kernel/wavelet.h>

#include <boost/multiprecision/cpp_bin_float.hpp>

#include <numeric>

namespace gr::fastconv {
namespace banks {
namespace {

// Each stage that is peeled off magnifies what the filter lacks of being orthogonal.
using real = boost::multiprecision::cpp_bin_float_100;
using taps = std::vector<real>;

constexpr size_t most_taps = 128;
constexpr double tolerance = 1e-6;

real dot(const taps& a, const taps& b)
{
    return std::inner_product(a.begin(), a.end(), b.begin(), real());
}

//! What the filter's product with itself, shifted by \p lag, has too much.
real defect(const taps& h, size_t lag)
{
    return std::inner_product(
        h.begin() + lag, h.end(), h.begin(), real(lag == 0 ? -1 : 0));
}

double worst_defect(const taps& h)
{
    double worst = 0;
    for (size_t lag = 0; lag < h.size(); lag += 2)
        worst = std::max(worst, std::abs(double(defect(h, lag))));
    return worst;
}

//! One step of Newton's method: the least change that cancels all defects to first order.
taps more_orthogonal(const taps& h)
{
    taps change(h.size());
    std::vector<taps> directions; // orthonormal
    for (size_t lag = 0; lag < h.size(); lag += 2) {
        taps gradient(h.size());
        for (size_t j = lag; j < h.size(); j++) {
            gradient[j] += h[j - lag];
            gradient[j - lag] += h[j];
        }
        const real remaining = defect(h, lag) + dot(gradient, change);
        for (const taps& direction : directions) {
            const real overlap = dot(gradient, direction);
            for (size_t j = 0; j < h.size(); j++)
                gradient[j] -= overlap * direction[j];
        }
        const real norm = sqrt(dot(gradient, gradient));
        if (norm < 1e-45)
            continue;
        for (size_t j = 0; j < h.size(); j++) {
            gradient[j] /= norm;
            change[j] -= gradient[j] * remaining / norm;
        }
        directions.push_back(std::move(gradient));
    }
    std::transform(h.begin(), h.end(), change.begin(), change.begin(), std::plus<real>());
    return change;
}

/*!
 * Takes the last stage off a pair of filters. Undoing its rotation leaves a first filter
 * that ends two taps early, and a second that begins two taps late: that is its delay.
 */
simd::rotation peel(taps& low, taps& high)
{
    real c = 1, s = 0, largest = 0;
    for (const size_t j : { size_t(0), size_t(1), low.size() - 2, low.size() - 1 }) {
        if (const real size = hypot(low[j], high[j]); size > largest) {
            largest = size;
            c = (j < 2 ? low[j] : high[j]) / size;
            s = (j < 2 ? high[j] : real(-low[j])) / size;
        }
    }
    for (size_t j = 0; j < low.size(); j++) {
        const real first = c * low[j] + s * high[j];
        high[j] = c * high[j] - s * low[j];
        low[j] = first;
    }
    low.resize(low.size() - 2);
    high.erase(high.begin(), high.begin() + 2);
    return { float(c), -float(s), float(s), float(c) };
}

//! How far the lattice's own low-pass filter is from \p lowpass.
double misfit(const std::vector<simd::rotation>& stages,
              const std::vector<double>& lowpass)
{
    std::vector<double> low = { 1, 0 }, high = { 0, 1 };
    for (const simd::rotation& m : stages) {
        for (size_t j = 0; j < low.size(); j++)
            std::tie(low[j], high[j]) =
                std::pair(m[0] * low[j] + m[1] * high[j], m[2] * low[j] + m[3] * high[j]);
        low.insert(low.end(), 2, 0.0);
        high.insert(high.begin(), 2, 0.0);
    }
    double worst = 0;
    for (size_t j = 0; j < lowpass.size(); j++)
        worst = std::max(worst, std::abs(low[j] - lowpass[j]));
    return worst;
}

} // namespace

std::vector<simd::rotation> lattice_for(const std::vector<double>& lowpass)
{
    coefficients("lowpass", lowpass, most_taps);
    if (lowpass.size() % 2 == 1)
        refuse("lowpass has {} taps, but an orthogonal filter has an even number",
               lowpass.size());
    taps low(lowpass.begin(), lowpass.end());
    if (const double off = worst_defect(low); off > tolerance)
        refuse("lowpass is not orthogonal: its products with its even shifts are off by "
               "{:.3g} from 1, 0, 0, ..., but must be within {}",
               off,
               tolerance);
    for (int step = 0; step < 40 && worst_defect(low) > 1e-90; step++)
        low = more_orthogonal(low);

    taps high(low.rbegin(), low.rend());
    for (size_t j = 0; j < high.size(); j += 2)
        high[j] = -high[j];
    std::vector<simd::rotation> stages;
    while (low.size() > 2)
        stages.insert(stages.begin(), peel(low, high));
    stages.insert(stages.begin(),
                  { float(low[0]), float(low[1]), float(high[0]), float(high[1]) });

    if (const double off = misfit(stages, lowpass); !(off <= 10 * tolerance))
        refuse("lowpass is off by {:.3g} from the nearest orthogonal filter that was "
               "found; give it with more digits",
               off);
    return stages;
}

} // namespace banks

/*
 * With y = (2 - z - 1/z) / 4, the squared gain is (1 - y)^N times the sum over k < N of
 * C(N - 1 + k, k) y^k. Each root y of that sum gives the filter the zero inside the
 * circle.
 */
std::vector<double> daubechies(int moments)
{
    const size_t order = in_range("moments", moments, 1, 20);
    std::vector<std::complex<double>> binomials = { 1 };
    for (size_t k = 1; k < order; k++)
        binomials.insert(binomials.begin(),
                         binomials.front() * double(order - 1 + k) / double(k));

    using wide = std::complex<long double>;
    std::vector<wide> zeros(order, -1), product = { std::sqrt(2.0L) };
    for (const wide y : roots(binomials, false)) {
        const wide middle = 1.0L - 2.0L * y,
                   z = middle + std::sqrt(middle * middle - 1.0L);
        zeros.push_back(std::abs(z) < 1 ? z : 1.0L / z);
    }
    for (const wide zero : zeros) { // times (z - zero) / (1 - zero), lowest power first
        product.emplace_back();
        for (size_t j = product.size(); j-- > 0;)
            product[j] =
                ((j > 0 ? product[j - 1] : 0) - zero * product[j]) / (1.0L - zero);
    }
    std::vector<double> lowpass(product.size());
    std::transform(product.begin(), product.end(), lowpass.begin(), as<double, wide>);
    return lowpass;
}

} // namespace gr::fastconv
