// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <algorithm>
#include <complex>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

namespace gr::fastconv::iir {

using complex = std::complex<double>;

/*!
 * A linear recursion with a short state, a sample at a time. This is all that the engine
 * knows of a structure: it gets the block matrices by running it on unit vectors.
 *
 * Everything is counted in doubles, so a complex recursion is a real one of width 2.
 */
class recursion
{
public:
    const size_t width;
    const size_t states;
    const size_t period;

    virtual ~recursion() = default;

    //! Runs \p count samples, of which the first has the coefficients of \p phase.
    virtual void
    run(size_t phase, double* state, const double* x, size_t count, double* y) const = 0;

    //! The state is kept in a basis that suits the blocks; these change it in place.
    virtual void to_user_basis(double* /*state*/) const {}
    virtual void from_user_basis(double* /*state*/) const {}

    //! Whether rounding the block matrices could move the poles far.
    virtual bool may_be_ill_conditioned() const { return false; }

protected:
    recursion(size_t width, size_t states, size_t period = 1)
        : width(width), states(states), period(period)
    {
    }
};

//! A filter as recursions in series, all of one width.
struct realisation {
    std::vector<std::shared_ptr<const recursion>> parts;
    std::function<std::vector<complex>()> poles; //!< on demand, since it can take long
    double radius = 0;                           //!< of the largest pole
    const char* advice = "";                     //!< for the warning if it is unstable

    /*!
     * The lengths of the runs of past samples that make up the state, each newest first.
     * Empty if the state is something else, and so fits no other structure.
     */
    std::vector<size_t> histories = {};

    void set_poles(std::vector<complex> known)
    {
        known.erase(std::remove(known.begin(), known.end(), complex()), known.end());
        for (const complex pole : known)
            radius = std::max(radius, std::abs(pole));
        poles = [known] { return known; };
    }

    //! A pole on the unit circle is not stable, though rounding may put it just inside.
    bool is_stable() const { return radius < 1 - 1e-13; }
};

} // namespace gr::fastconv::iir
