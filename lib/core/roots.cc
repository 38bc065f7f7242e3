// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/roots.h"

#include <boost/multiprecision/cpp_complex.hpp>

#include <utility>

namespace gr::fastconv {
namespace {

using number = boost::multiprecision::cpp_complex_50;
using real = number::value_type;
using polynomial = std::vector<number>; // highest power first

//! Cheaper than the magnitude, and within a factor of 1.5 of it.
real size_of(const number& z) { return abs(z.real()) + abs(z.imag()); }

//! A polynomial and its derivatives at a point.
struct expansion {
    number value, slope, half_curvature;
    real scale; // of the terms that were summed

    expansion(const polynomial& p, const number& z)
    {
        const real radius = abs(z);
        for (const number& term : p) {
            half_curvature = half_curvature * z + slope;
            slope = slope * z + value;
            value = value * z + term;
            scale = scale * radius + size_of(term);
        }
    }

    bool vanishes(double tolerance) const { return size_of(value) <= scale * tolerance; }
};

//! Laguerre's method. From 0 it tends to the smallest root, which is safe to divide out.
number small_root(const polynomial& p)
{
    const real degree = p.size() - 1;
    const number spiral(std::polar(0.8, 0.7));
    number z = 0, step = 0;
    expansion at(p, z);
    for (int tries = 0; tries < 5000; tries++) {
        if (at.vanishes(1e-46))
            return z;
        if (step == 0) {
            const number spread =
                sqrt((degree - 1) * ((degree - 1) * at.slope * at.slope -
                                     2 * degree * at.value * at.half_curvature));
            const number plus = at.slope + spread, minus = at.slope - spread;
            const number divisor = norm(plus) > norm(minus) ? plus : minus;
            // Where p is flat the step would go far astray. The mean distance to a root
            // bounds it.
            const real reach = std::pow(static_cast<long double>(abs(at.value / p[0])),
                                        1.0L / (p.size() - 1));
            step = degree * abs(at.value) > 2 * reach * abs(divisor)
                       ? number(reach)
                       : degree * at.value / divisor;
        }
        // |p| has no minimum but at a root, so some shorter step in some direction lowers
        // it.
        if (const expansion next(p, z - step); norm(next.value) < norm(at.value)) {
            z -= std::exchange(step, 0);
            at = next;
        } else {
            step *= spiral;
        }
    }
    throw std::invalid_argument("the taps could not be factored; give them as sections");
}

void divide_out(polynomial& p, const number& root)
{
    p.pop_back();
    for (size_t k = 1; k < p.size(); k++)
        p[k] += root * p[k - 1];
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
    polynomial p(terms.begin(), terms.end());
    std::vector<std::complex<long double>> found;
    const auto take = [&](const number& root) {
        found.emplace_back(static_cast<long double>(root.real()),
                           static_cast<long double>(root.imag()));
        divide_out(p, root);
    };
    while (p.size() > 1) {
        const number root = p.back() == 0 ? number(0) : small_root(p);
        if (complex_valued) {
            take(root);
        } else if (p.size() == 2 || expansion(p, root.real()).vanishes(1e-40)) {
            take(root.real());
        } else {
            take(root);
            take(conj(root));
            for (number& term : p)
                term = term.real();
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
