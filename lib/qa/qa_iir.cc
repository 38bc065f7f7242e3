// SPDX-License-Identifier: GPL-3.0-or-later
#include "harness.h"

#include <gnuradio/fastconv/kernel/iir_filter.h>

namespace gr::fastconv::qa {
namespace {

constexpr double iir_limit_db = -135;

using table = std::vector<std::vector<double>>;

//! The definition, in extended precision. Each a[p][0] is 1.
template <class Tap>
signal recursion(const std::vector<std::vector<Tap>>& b,
                 const std::vector<std::vector<Tap>>& a,
                 const signal& x)
{
    using wider = std::complex<long double>;
    std::vector<wider> y(x.size());
    for (size_t n = 0; n < x.size(); n++) {
        const size_t p = n % b.size();
        for (size_t k = 0; k < b[p].size() && k <= n; k++)
            y[n] += wider(b[p][k]) * wider(x[n - k]);
        for (size_t l = 1; l < a[p].size() && l <= n; l++)
            y[n] -= wider(a[p][l]) * y[n - l];
    }
    return { y.begin(), y.end() };
}

class iir : public seeded
{
protected:
    template <class Tap>
    std::vector<Tap> stable_feedback(size_t length)
    {
        std::vector<Tap> a = noise<Tap>(length);
        double total = 0;
        for (const Tap term : a)
            total += std::abs(term);
        for (Tap& term : a)
            term /= total;
        a[0] = 1;
        return a;
    }

    template <class T, class Tap>
    void check_random_sections()
    {
        for (size_t count = 1; count <= 12; count++) {
            const auto x = noise<T>(5000);
            const size_t decimation = count % 2 == 0 ? any_scale(300) : 1;
            signal expected = widen(x);
            sections<Tap> sos;
            while (sos.size() < count) {
                const auto b = noise<Tap>(3), a = stable_feedback<Tap>(3);
                expected = recursion<Tap>({ b }, { a }, expected);
                append(sos.emplace_back(b), a);
            }
            kernel::sos_filter<T, Tap> filter(sos, int(decimation));
            assert_close(chunked<T>(filter, x),
                         column(expected, decimation, 0),
                         iir_limit_db,
                         std::to_string(count));
        }
    }
};

CPPUNIT_TEST_FIXTURE(iir, sections_are_their_recursions)
{
    check_random_sections<float, double>();
    check_random_sections<gr_complex, double>();
    check_random_sections<gr_complex, gr_complexd>();
}

CPPUNIT_TEST_FIXTURE(iir, polynomials_are_their_recursion)
{
    for (int trial = 0; trial < 16; trial++) {
        const auto b = noise<wide>(trial == 0 ? 100 : any_scale(20));
        const auto a = stable_feedback<wide>(trial == 1 ? 70 : any_scale(20));
        const auto x = noise<gr_complex>(2000);
        kernel::iir_filter_ccz filter(b, a, false);
        assert_close(chunked<gr_complex>(filter, x),
                     recursion<wide>({ b }, { a }, widen(x)),
                     iir_limit_db,
                     std::to_string(trial));
    }
}

CPPUNIT_TEST_FIXTURE(iir, a_companion_system_is_its_recursion)
{
    for (const size_t order : { 1, 2, 5, 8, 20 }) {
        const auto b = noise<double>(order), a = stable_feedback<double>(order + 1);
        table A(order, std::vector<double>(order));
        std::vector<double> B(order), delayed = { 0 };
        B[0] = 1;
        for (size_t i = 0; i < order; i++) {
            A[0][i] = -a[i + 1];
            if (i > 0)
                A[i][i - 1] = 1;
        }
        append(delayed, b);
        const auto x = noise<float>(3000);
        kernel::state_space_filter_ffd filter(A, B, b, 0, 3);
        assert_close(chunked<float>(filter, x),
                     column(recursion<double>({ delayed }, { a }, widen(x)), 3, 0),
                     iir_limit_db);
    }
}

CPPUNIT_TEST_FIXTURE(iir, a_periodic_filter_is_its_recursion)
{
    for (const size_t period : { 1, 2, 7, 17, 32, 33, 509 }) {
        const size_t nb = any_scale(12), na = any_scale(12);
        table b, a;
        while (b.size() < period) {
            b.push_back(noise<double>(nb));
            a.push_back(stable_feedback<double>(na));
        }
        const auto x = noise<gr_complex>(4000);
        kernel::ptv_iir_filter_ccd filter(b, a);
        assert_close(chunked<gr_complex>(filter, x),
                     recursion(b, a, widen(x)),
                     iir_limit_db,
                     std::to_string(period));
    }
}

} // namespace
} // namespace gr::fastconv::qa
