// SPDX-License-Identifier: GPL-3.0-or-later
#include "iir/matrices.h"

#include <Eigen/Eigenvalues>

namespace gr::fastconv::iir {
namespace {

using wide_matrix = Eigen::Matrix<long double, Eigen::Dynamic, Eigen::Dynamic>;

/*!
 * Scales the states by powers of two until rows and columns are of like size, which
 * eigenvalue solvers need. Afterwards m is S^-1 m S; returns the diagonal of S.
 */
template <class Matrix>
std::vector<double> balance(Matrix& m)
{
    std::vector<double> scales(m.rows(), 1);
    for (bool changed = true; std::exchange(changed, false);) {
        for (Eigen::Index i = 0; i < m.rows(); i++) {
            const auto column = double(m.col(i).cwiseAbs().sum()),
                       row = double(m.row(i).cwiseAbs().sum());
            if (!std::isnormal(row / column))
                continue;
            const double scale = std::ldexp(1.0, std::ilogb(row / column) / 2);
            if (column * scale + row / scale < 0.9 * (column + row)) {
                m.col(i) *= scale;
                m.row(i) /= scale;
                scales[i] *= scale;
                changed = true;
            }
        }
    }
    return scales;
}

std::vector<complex> eigenvalues(Eigen::MatrixXcd m)
{
    if (m.size() == 0)
        return {};
    balance(m);
    const Eigen::VectorXcd values =
        Eigen::ComplexSchur<Eigen::MatrixXcd>(m, false).matrixT().diagonal();
    return { values.data(), values.data() + values.size() };
}

/*!
 * z' = A z + B x, y = C z + D x, in the basis of A's Schur form. A stays triangular in
 * blocks when raised to a power, so rounding that power barely moves the poles.
 */
class schur_form final : public recursion
{
public:
    explicit schur_form(const state_space& system)
        : recursion(1, system.A.size()),
          d_to_user(states, states),
          d_from_user(states, states),
          d_system(states + 1, states + 1)
    {
        const auto n = Eigen::Index(states);
        d_system(n, n) = system.D;
        if (n == 0)
            return;

        wide_matrix a(n, n), b(n, 1), c(1, n);
        for (Eigen::Index i = 0; i < n; i++) {
            b(i) = system.B[i];
            c(i) = system.C[i];
            for (Eigen::Index j = 0; j < n; j++)
                a(i, j) = system.A[i][j];
        }
        const std::vector<double> scales = balance(a);
        const Eigen::RealSchur<wide_matrix> schur(a);
        const bool found = schur.info() == Eigen::Success;
        wide_matrix to_user = found ? schur.matrixU() : wide_matrix::Identity(n, n);
        wide_matrix from_user = to_user.transpose();
        for (Eigen::Index i = 0; i < n; i++) {
            to_user.row(i) *= scales[i];
            from_user.col(i) /= scales[i];
        }

        d_to_user = to_user.cast<double>();
        d_from_user = from_user.cast<double>();
        d_system.topLeftCorner(n, n) = (found ? schur.matrixT() : a).cast<double>();
        d_system.topRightCorner(n, 1) = from_user.lazyProduct(b).cast<double>();
        d_system.bottomLeftCorner(1, n) = c.lazyProduct(to_user).cast<double>();
    }

    std::vector<complex> poles() const
    {
        return eigenvalues(d_system.topLeftCorner(states, states).cast<complex>());
    }

    void run(size_t /*phase*/,
             double* state,
             const double* x,
             size_t count,
             double* y) const override
    {
        small_vector stacked(states + 1);
        std::copy_n(state, states, stacked.data());
        for (size_t n = 0; n < count; n++) {
            stacked[Eigen::Index(states)] = x[n];
            multiply(d_system, stacked.data());
            y[n] = stacked[Eigen::Index(states)];
        }
        std::copy_n(stacked.data(), states, state);
    }

    void to_user_basis(double* state) const override { multiply(d_to_user, state); }
    void from_user_basis(double* state) const override { multiply(d_from_user, state); }

private:
    using small_vector =
        Eigen::Matrix<double, Eigen::Dynamic, 1, 0, state_space::max_order + 1>; // on the
                                                                                 // stack

    static void multiply(const Eigen::MatrixXd& m, double* values)
    {
        Eigen::Map<Eigen::VectorXd> in_place(values, m.cols());
        const small_vector product = m.lazyProduct(in_place);
        in_place = product;
    }

    Eigen::MatrixXd d_to_user;
    Eigen::MatrixXd d_from_user;
    Eigen::MatrixXd d_system; // [A B; C D]
};

} // namespace

realisation realise_state_space(const state_space& system)
{
    const auto part = std::make_shared<schur_form>(system);
    realisation form;
    form.parts = { part };
    form.set_poles(part->poles());
    return form;
}

std::vector<complex> poles_over_period(const std::vector<std::vector<complex>>& a)
{
    const auto order = Eigen::Index(a[0].size() - 1);
    if (order == 0)
        return {};

    // Row l gives y[n - 1 - l] from the outputs before the period, but for 2^exponent.
    Eigen::MatrixXcd past = Eigen::MatrixXcd::Identity(order, order);
    int exponent = 0;
    for (const std::vector<complex>& row : a) {
        const Eigen::RowVectorXcd newest =
            -Eigen::Map<const Eigen::RowVectorXcd>(&row[1], order).lazyProduct(past);
        for (Eigen::Index l = order - 1; l > 0; l--)
            past.row(l) = past.row(l - 1);
        past.row(0) = newest;

        int growth = 0;
        std::frexp(past.cwiseAbs2().maxCoeff(), &growth);
        past *= std::ldexp(1.0, -growth / 2);
        exponent += growth / 2;
    }

    std::vector<complex> poles = eigenvalues(past);
    for (complex& pole : poles)
        pole = { std::ldexp(pole.real(), exponent), std::ldexp(pole.imag(), exponent) };
    return poles;
}

} // namespace gr::fastconv::iir
