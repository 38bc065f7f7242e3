// SPDX-License-Identifier: GPL-3.0-or-later
#include "iir/sections.h"

#include "core/numbers.h"
#include "simd/iir/block_state.h"
#include "simd/target.h"

namespace gr::fastconv::iir {
namespace {

//! The poles of a section are p +- sqrt(q).
struct pole_pair {
    wide_complex p, q;

    explicit pole_pair(const quadratic& a)
        : p(-a[1] / 2.0L),
          // Where the poles are close together, p^2 and a2 nearly cancel.
          q(std::fma(p.real(), p.real(), -a[2].real()) - p.imag() * p.imag(),
            std::fma(2 * p.real(), p.imag(), -a[2].imag()))
    {
    }
};

/*!
 * Sections in series, each in the form
 *
 *     y = b0 x + u,   u' = p u + v + g x,   v' = q u + p v + h x
 *
 * In SciPy's transposed direct form, rounding a power of the state matrix would move
 * poles near z = 1 by far more than the rounding. Here it cannot. SciPy's state is (u, v
 * - p u).
 */
template <class T>
class section_group final : public recursion
{
public:
    section_group(const section* first, size_t count)
        : recursion(parts<T>, 2 * count * parts<T>)
    {
        for (const section* each = first; each < first + count; each++) {
            const auto& [b, a] = *each;
            const auto [p, q] = pole_pair(a);
            const wide_complex g = b[1] - a[1] * b[0];
            d_sections.push_back({ as<T>(b[0]),
                                   as<T>(p),
                                   as<T>(q),
                                   as<T>(g),
                                   as<T>(b[2] - a[2] * b[0] + p * g) });
        }
    }

    void run(size_t /*phase*/,
             double* state,
             const double* x,
             size_t count,
             double* y) const override
    {
        for (size_t n = 0; n < count; n++) {
            T value = reinterpret_cast<const T*>(x)[n];
            T* z = reinterpret_cast<T*>(state);
            for (const auto& [b0, p, q, g, h] : d_sections) {
                const T u = z[0], v = z[1];
                *z++ = p * u + (v + g * value);
                *z++ = q * u + (p * v + h * value);
                value = b0 * value + u;
            }
            reinterpret_cast<T*>(y)[n] = value;
        }
    }

    void to_user_basis(double* state) const override { shear(state, -1); }
    void from_user_basis(double* state) const override { shear(state, 1); }

private:
    struct coefficients {
        T b0, p, q, g, h;
    };

    void shear(double* state, double sign) const
    {
        T* const z = reinterpret_cast<T*>(state);
        for (size_t i = 0; i < d_sections.size(); i++)
            z[2 * i + 1] += sign * d_sections[i].p * z[2 * i];
    }

    std::vector<coefficients> d_sections;
};

template <class T>
void add_groups(realisation& form, const std::vector<section>& sections)
{
    const size_t most = simd::most_causal_states(simd::lanes<double>()) / (2 * parts<T>);
    for (size_t first = 0; first < sections.size(); first += most)
        form.parts.push_back(std::make_shared<section_group<T>>(
            &sections[first], std::min(most, sections.size() - first)));
}

} // namespace

void add_sections(realisation& form,
                  const std::vector<section>& sections,
                  bool complex_valued)
{
    if (complex_valued)
        add_groups<complex>(form, sections);
    else
        add_groups<double>(form, sections);

    std::vector<complex> poles;
    for (const auto& [b, a] : sections) {
        const auto [p, q] = pole_pair(a);
        if (a[2] == 0.0L)
            poles.emplace_back(-a[1]);
        else
            poles.insert(poles.end(),
                         { complex(p + std::sqrt(q)), complex(p - std::sqrt(q)) });
    }
    form.set_poles(std::move(poles));
}

} // namespace gr::fastconv::iir
