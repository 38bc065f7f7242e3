// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/roots.h"

#include "core/double_double.h"

#include <stdexcept>
#include <utility>

namespace gr::fastconv {
namespace {

using number = complex_double_double;
using rounded = std::complex<long double>;
using polynomial = std::vector<number>; // highest power first

//! Of Horner's rule, for each power, as a share of the terms that it sums.
constexpr double rounding_error = 1e-30;

//! A polynomial and its derivatives at a point.
struct expansion {
    rounded value, slope, half_curvature;
    double noise = 0; // the rounding error of the value

    expansion(const polynomial& p, const number& z)
    {
        const double radius = std::hypot(z.re.high, z.im.high);
        number sums[3];
        for (const number& term : p) {
            sums[2] = sums[2] * z + sums[1];
            sums[1] = sums[1] * z + sums[0];
            sums[0] = sums[0] * z + term;
            noise = noise * radius + std::abs(term.re.high) + std::abs(term.im.high);
        }
        value = sums[0].rounded();
        slope = sums[1].rounded();
        half_curvature = sums[2].rounded();
        noise *= rounding_error * double(p.size());
    }

    bool vanishes(double margin = 1) const
    {
        return std::abs(value.real()) + std::abs(value.imag()) <= noise * margin;
    }
};

//! Laguerre's method. From 0 it tends to the smallest root, which is safe to divide out.
number small_root(const polynomial& p)
{
    const long double degree = p.size() - 1;
    const double shrink = std::max(0.8, 1 - 2 / double(degree));
    number z;
    rounded step = 0;
    expansion at(p, z);
    for (int tries = 0; tries < 5000; tries++) {
        if (at.vanishes())
            return z;
        if (step == 0.0L) {
            const rounded spread =
                sqrt((degree - 1) * ((degree - 1) * at.slope * at.slope -
                                     2 * degree * at.value * at.half_curvature));
            const rounded plus = at.slope + spread, minus = at.slope - spread;
            const rounded divisor = norm(plus) > norm(minus) ? plus : minus;
            // Where p is flat the step would go far astray. The mean distance to a root
            // bounds it.
            const long double power = norm(at.value) / norm(p[0].rounded());
            const double reach = std::exp2(double(std::log2(power) / (2 * degree)));
            step = norm(degree * at.value) > 4.0L * reach * reach * norm(divisor)
                       ? reach
                       : degree * at.value / divisor;
        }
        // |p| has no minimum but at a root, so some shorter step in some direction lowers
        // it.
        const number trial = z + number::of(-step);
        if (const expansion next(p, trial); norm(next.value) < norm(at.value)) {
            z = trial;
            at = next;
            step = 0;
        } else {
            step *=
                std::polar(shrink, double(tries)); // Equal turns can miss it in a comb.
        }
    }
    throw std::invalid_argument("the taps could not be factored; give them as sections");
}

void divide_out(polynomial& p, const number& root)
{
    p.pop_back();
    for (size_t k = 1; k < p.size(); k++)
        p[k] = p[k] + root * p[k - 1];
}

//! The Schur-Cohn test: whether all roots lie within \p radius.
bool roots_within(std::vector<std::complex<double>> p, double radius)
{
    for (size_t k = p.size(); k-- > 0;)
        p[k] = p[k] == 0.0 ? 0 : p[k] / p[0] * std::pow(radius, -double(k));
    for (; p.size() > 1; p.pop_back()) {
        const std::complex<double> reflection = p.back();
        const double rest = 1 - std::norm(reflection);
        if (!(rest > 0))
            return false;
        for (size_t low = 1, high = p.size() - 2; reflection != 0.0 && low <= high;
             low++, high--) {
            const std::complex<double> a = p[low], b = p[high];
            p[low] = (a - reflection * std::conj(b)) / rest;
            p[high] = (b - reflection * std::conj(a)) / rest;
        }
    }
    return true;
}

} // namespace

std::vector<std::complex<long double>>
roots(const std::vector<std::complex<double>>& terms, bool complex_valued)
{
    // Scaled by a power of two, so that small terms keep their second double.
    double largest = 0;
    for (const std::complex<double> term : terms)
        largest = std::max(largest, std::abs(term));
    polynomial p;
    for (const std::complex<double> term : terms)
        p.push_back(
            number::of(rounded(term) * std::ldexp(1.0L, 400 - std::ilogb(largest))));

    std::vector<rounded> found;
    const auto take = [&](const number& root) {
        found.push_back(root.rounded());
        divide_out(p, root);
    };
    while (p.size() > 1) {
        const number root = small_root(p), real_part{ root.re, {} };
        if (complex_valued) {
            take(root);
        } else if (p.size() == 2 || expansion(p, real_part).vanishes(100)) {
            take(real_part);
        } else {
            take(root);
            take({ root.re, -root.im });
            for (number& term : p)
                term.im = {};
        }
    }
    return found;
}

double largest_root(const std::vector<std::complex<double>>& terms)
{
    double inside = 0, outside = 1;
    for (; std::isfinite(outside) && !roots_within(terms, outside); outside *= 2)
        inside = outside;
    for (int halving = 0; halving < 20; halving++) {
        const double middle = (inside + outside) / 2;
        (roots_within(terms, middle) ? outside : inside) = middle;
    }
    return inside;
}

} // namespace gr::fastconv
