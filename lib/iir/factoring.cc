// SPDX-License-Identifier: GPL-3.0-or-later
#include "iir/factoring.h"

#include "core/numbers.h"
#include "core/roots.h"

#include <algorithm>

namespace gr::fastconv::iir {
namespace {

//! Farther than any root that matters; stands for the root of a pure delay.
constexpr long double far_away = 1e30L;

struct root_pair {
    quadratic terms = { 1.0L, 0.0L, 0.0L };
    wide_complex place = 0; // of the root nearer to the unit circle, or in the upper half
};

long double distance_from_circle(wide_complex z) { return std::abs(std::abs(z) - 1); }

//! The polynomial in 1 / z as \p count factors, but for its first non-zero coefficient.
std::vector<root_pair>
pair_roots(std::vector<complex> terms, bool complex_valued, size_t count)
{
    const auto first =
        std::find_if(terms.begin(), terms.end(), [](complex c) { return c != 0.0; });
    const size_t delay = first == terms.end() ? 0 : first - terms.begin();
    terms.erase(terms.begin(), first);

    std::vector<root_pair> pairs;
    std::vector<wide_complex> singles(delay, far_away);
    for (const wide_complex root : roots(terms, complex_valued)) {
        if (complex_valued || root.imag() == 0)
            singles.push_back(root);
        else if (root.imag() > 0)
            pairs.push_back({ { 1.0L, -2 * root.real(), std::norm(root) }, root });
    }

    // Single roots take partners from the other end, which keeps 1 with -1 in a
    // band-pass.
    std::sort(singles.begin(), singles.end(), [](wide_complex a, wide_complex b) {
        return a.real() < b.real();
    });
    if (singles.size() % 2 == 1)
        singles.emplace_back();
    const auto linear = [](wide_complex root) {
        return root == far_away ? std::pair<wide_complex, wide_complex>(0, 1)
                                : std::pair(wide_complex(1), -root);
    };
    for (size_t i = 0; 2 * i < singles.size(); i++) {
        const wide_complex one = singles[i], other = singles[singles.size() - 1 - i];
        const auto [c0, c1] = linear(one);
        const auto [d0, d1] = linear(other);
        pairs.push_back(
            { { c0 * d0, c0 * d1 + c1 * d0, c1 * d1 },
              distance_from_circle(one) < distance_from_circle(other) ? one : other });
    }
    pairs.resize(count);
    return pairs;
}

/*!
 * Gives each pair of poles the nearest zeros, and orders the sections so that every first
 * few of them are spread round the circle. Neighbours in a row would build up a gain that
 * the others must cancel, and the rounding error with it.
 */
std::vector<section> arrange(std::vector<root_pair> zeros, std::vector<root_pair> poles)
{
    std::sort(poles.begin(), poles.end(), [](const root_pair& a, const root_pair& b) {
        return distance_from_circle(a.place) < distance_from_circle(b.place);
    });
    std::vector<std::pair<long double, section>> by_angle;
    for (const root_pair& pole : poles) {
        const auto nearest = std::min_element(
            zeros.begin(), zeros.end(), [&](const root_pair& a, const root_pair& b) {
                return std::abs(a.place - pole.place) < std::abs(b.place - pole.place);
            });
        const wide_complex place = pole.place == 0.0L ? nearest->place : pole.place;
        by_angle.push_back({ std::arg(place), { nearest->terms, pole.terms } });
        zeros.erase(nearest);
    }
    // A few sections can do no harm, and their order by radius survives any retune.
    if (by_angle.size() > 8)
        std::stable_sort(by_angle.begin(),
                         by_angle.end(),
                         [](const auto& a, const auto& b) { return a.first < b.first; });

    std::vector<section> sections;
    const unsigned bits = ceil_log2(by_angle.size());
    for (size_t i = 0; i < size_t(1) << bits; i++)
        if (const size_t index = reverse_bits(i, bits); index < by_angle.size())
            sections.push_back(by_angle[index].second);
    return sections;
}

long double gain_at(const section& each, long double angle)
{
    const wide_complex w = std::polar(1.0L, -angle);
    const auto value = [w](const quadratic& c) {
        return std::abs(c[0] + w * (c[1] + w * c[2]));
    };
    return value(each.b) / value(each.a);
}

//! A frequency in the pass band: 0 or pi if possible, since those stay put in a retune.
long double passed_angle(const std::vector<section>& sections,
                         const std::vector<root_pair>& poles)
{
    std::vector<long double> angles = { 0, pi, 0 }, gains;
    for (const root_pair& pole : poles) {
        angles.push_back(std::arg(pole.place));
        angles[2] += angles.back() / poles.size();
    }
    for (const long double angle : angles) {
        long double gain = 1;
        for (const section& each : sections)
            gain *= gain_at(each, angle);
        gains.push_back(std::isfinite(gain) ? gain : 0);
    }
    const long double peak = *std::max_element(gains.begin(), gains.end());
    return angles[std::find_if(gains.begin(),
                               gains.end(),
                               [&](long double gain) { return gain >= peak / 2; }) -
                  gains.begin()];
}

void scale(section& each, wide_complex factor)
{
    for (wide_complex& term : each.b)
        term *= factor;
}

} // namespace

std::vector<section>
factor(const std::vector<complex>& b, const std::vector<complex>& a, bool complex_valued)
{
    const size_t count = std::max({ b.size() / 2, a.size() / 2, size_t(1) });
    const std::vector<root_pair> poles = pair_roots(a, complex_valued, count);
    std::vector<section> sections = arrange(pair_roots(b, complex_valued, count), poles);

    // All but the last section get a gain of 1 in the pass band.
    const auto leading =
        std::find_if(b.begin(), b.end(), [](complex c) { return c != 0.0; });
    wide_complex rest = leading == b.end() ? 0 : *leading;
    const long double angle = passed_angle(sections, poles);
    for (size_t i = 0; i + 1 < count; i++) {
        if (const long double gain = gain_at(sections[i], angle); std::isnormal(gain)) {
            scale(sections[i], 1 / gain);
            rest *= gain;
        }
    }
    scale(sections.back(), rest);
    return sections;
}

} // namespace gr::fastconv::iir
