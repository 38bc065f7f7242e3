// SPDX-License-Identifier: GPL-3.0-or-later
#include "iir/realise.h"

#include "core/arguments.h"
#include "core/log.h"
#include "core/roots.h"
#include "iir/difference_equation.h"
#include "iir/factoring.h"
#include "iir/matrices.h"

namespace gr::fastconv::iir {
namespace {

constexpr size_t max_sections = 4096;
constexpr size_t max_feedback_taps = 1 << 14;
constexpr size_t max_periodic_order = 256;

//! A longer polynomial is usable only if it is well-conditioned as it stands.
constexpr size_t longest_factored = 65;

template <class Tap>
bool has_imaginary_parts(const std::vector<Tap>& values)
{
    return std::any_of(
        values.begin(), values.end(), [](Tap value) { return std::imag(value) != 0; });
}

template <class T>
void add_equation(realisation& form,
                  const std::vector<complex>& b,
                  const std::vector<complex>& a)
{
    const auto one_row = [](const std::vector<complex>& values) {
        std::vector<T> row(values.size());
        std::transform(values.begin(), values.end(), row.begin(), as<T, complex>);
        return std::vector<std::vector<T>>{ row };
    };
    const auto part = std::make_shared<difference_equation<T>>(one_row(b), one_row(a));
    form.parts.push_back(part);
    form.histories = part->histories();
}

} // namespace

template <class Tap>
realisation realise(const sections<Tap>& sos)
{
    check_count("sos", sos.size(), max_sections, "rows");
    std::vector<section> normalised;
    bool complex_valued = false;
    for (const std::vector<Tap>& row : sos) {
        const std::string name = fmt::format("sos[{}]", normalised.size());
        if (row.size() != 6)
            refuse("{} has {} values, but sos must have shape (n, 6): rows of b0 b1 b2 "
                   "a0 a1 a2",
                   name,
                   row.size());
        check_finite(name, row);
        if (row[3] == Tap())
            refuse("{}[3] is 0, but a0 must not be", name);
        const auto term = [&](size_t i) {
            return wide_complex(row[i]) / wide_complex(row[3]);
        };
        normalised.push_back(
            { { term(0), term(1), term(2) }, { 1.0L, term(4), term(5) } });
        complex_valued |= has_imaginary_parts(row);
    }
    realisation form;
    add_sections(form, normalised, complex_valued);
    return form;
}

template <class Tap>
realisation realise(const transfer_function<Tap>& taps)
{
    const auto& [fftaps, fbtaps, oldstyle] = taps;
    if (!fftaps.empty())
        coefficients("fftaps", fftaps);
    if (!fbtaps.empty())
        coefficients("fbtaps", fbtaps, max_feedback_taps);
    if (!fbtaps.empty() && fbtaps[0] != Tap(1))
        warn("fbtaps[0] is not 1, but it is ignored, as in the stock IIR filter");

    std::vector<complex> b(fftaps.begin(), fftaps.end()), a = { 1 };
    if (b.empty())
        b = { 0 };
    for (size_t l = 1; l < fbtaps.size(); l++)
        a.push_back(oldstyle ? -complex(fbtaps[l]) : complex(fbtaps[l]));
    const bool complex_valued = has_imaginary_parts(b) || has_imaginary_parts(a);
    const auto add_direct = complex_valued ? add_equation<complex> : add_equation<double>;

    realisation form;
    form.advice = "; if the design was stable, rounding b and a spoilt it: use "
                  "second-order sections (sos_filter)";
    if (a.size() > longest_factored) {
        add_direct(form, b, a);
        form.radius = largest_root(a);
        form.poles = [a] { return poles_over_period({ a }); };
        return form;
    }
    if (b.size() > longest_factored) {
        add_direct(form, std::exchange(b, { 1 }), { 1 });
        form.histories.back() =
            std::max<size_t>(a.size() / 2, 1) * 2; // the sections' state
    }
    add_sections(form, factor(b, a, complex_valued), complex_valued);
    return form;
}

realisation realise(const state_space& system)
{
    const size_t order =
        in_range("the order of A", int64_t(system.A.size()), 0, state_space::max_order);
    const auto check = [order](const std::string& name,
                               const std::vector<double>& values) {
        if (values.size() != order)
            refuse("{} has {} values, but must have {}, as A has rows",
                   name,
                   values.size(),
                   order);
        check_finite(name, values);
    };
    for (size_t i = 0; i < order; i++)
        check(fmt::format("A[{}]", i), system.A[i]);
    check("B", system.B);
    check("C", system.C);
    check_finite("D", std::vector{ system.D });
    return realise_state_space(system);
}

realisation realise(const periodic_recursion& taps)
{
    auto b = periodic_table("b", taps.b);
    auto a = periodic_table("a", taps.a);
    if (a.size() != b.size())
        refuse("a has {} rows, but must have {}, as b has", a.size(), b.size());
    check_count("a[0]", a[0].size(), max_periodic_order + 1);

    std::vector<std::vector<complex>> feedback;
    for (size_t p = 0; p < a.size(); p++) {
        const double divisor = a[p][0];
        if (divisor == 0)
            refuse("a[{}][0] is 0, but must not be", p);
        for (std::vector<double>* row : { &b[p], &a[p] })
            for (double& value : *row)
                value /= divisor;
        feedback.emplace_back(a[p].begin(), a[p].end());
    }

    const auto part =
        std::make_shared<difference_equation<double>>(std::move(b), std::move(a));
    realisation form;
    form.parts = { part };
    form.histories = part->histories();
    form.advice = " over one period";
    form.set_poles(poles_over_period(feedback));
    return form;
}

template realisation realise(const sections<double>&);
template realisation realise(const sections<complex>&);
template realisation realise(const transfer_function<float>&);
template realisation realise(const transfer_function<double>&);
template realisation realise(const transfer_function<std::complex<float>>&);
template realisation realise(const transfer_function<complex>&);

} // namespace gr::fastconv::iir
