// SPDX-License-Identifier: GPL-3.0-or-later
#include "exact/short_convolution.h"

#include <boost/rational.hpp>

#include <algorithm>
#include <numeric>

namespace gr::fastconv::integer {
namespace {

using polynomial = std::vector<int64_t>; // lowest power first
using fraction = boost::rational<int64_t>;

/*!
 * The values to multiply for a product of polynomials of this many terms: those at 0, 1
 * and infinity for two terms, also at -1 and 2 for three, and these nested for more.
 */
small_matrix evaluations(size_t terms)
{
    if (terms == 1)
        return { { 1 } };
    if (terms == 3)
        return { { 1, 0, 0 }, { 1, 1, 1 }, { 1, -1, 1 }, { 1, 2, 4 }, { 0, 0, 1 } };

    small_matrix nested;
    for (const polynomial& outer : small_matrix{ { 1, 0 }, { 1, 1 }, { 0, 1 } }) {
        for (const polynomial& inner : evaluations(terms / 2)) {
            polynomial& row = nested.emplace_back();
            for (size_t i = 0; i < terms; i++)
                row.push_back(outer[i / inner.size()] * inner[i % inner.size()]);
        }
    }
    return nested;
}

//! The irreducible factors of z^length - 1, where the length is a power of a prime.
std::vector<polynomial> cyclotomic_factors(size_t length)
{
    size_t prime = 2;
    while (length % prime != 0)
        prime++;
    std::vector<polynomial> factors = { { -1, 1 } };
    for (size_t spacing = 1; spacing < length; spacing *= prime) {
        polynomial& factor = factors.emplace_back((prime - 1) * spacing + 1);
        for (size_t i = 0; i < prime; i++)
            factor[i * spacing] = 1;
    }
    return factors;
}

//! Reduces a block modulo each factor, and evaluates each remainder.
small_matrix data_matrix(size_t length)
{
    small_matrix rows;
    for (const polynomial& factor : cyclotomic_factors(length)) {
        const size_t degree = factor.size() - 1;
        for (const polynomial& point : evaluations(degree)) {
            polynomial& row = rows.emplace_back();
            polynomial power(degree + 1); // z^n modulo the factor
            for (power[0] = 1; row.size() < length;) {
                row.push_back(std::inner_product(
                    point.begin(), point.end(), power.begin(), int64_t()));
                std::rotate(power.begin(), power.end() - 1, power.end());
                for (size_t i = 0; i <= degree; i++)
                    power[i] -= power[degree] * factor[i];
            }
        }
    }
    return rows;
}

//! Gauss-Jordan elimination on the first \p unknowns columns, which are independent.
void eliminate(std::vector<std::vector<fraction>>& rows, size_t unknowns)
{
    for (size_t column = 0; column < unknowns; column++) {
        std::iter_swap(rows.begin() + column,
                       std::find_if(rows.begin() + column,
                                    rows.end(),
                                    [&](const auto& row) { return row[column] != 0; }));
        std::vector<fraction> pivot = rows[column];
        for (fraction& value : pivot)
            value /= rows[column][column];
        for (std::vector<fraction>& row : rows) {
            const fraction multiple = row[column];
            for (size_t i = 0; multiple != 0 && i < row.size(); i++)
                row[i] -= multiple * pivot[i];
        }
        rows[column] = pivot;
    }
}

} // namespace

/*
 * The sum of x[i] h[j] w[k] over i + j + k = 0 treats its three factors alike. So the
 * data matrix A can serve both x and w, where w[k] picks output -k, and all fractions go
 * to the matrix B for the taps: sum_m A[m][i] A[m][k] B[m][j] is 1 if i + j + k = 0, and
 * else 0.
 */
short_convolution derive_short_convolution(size_t length)
{
    short_convolution made{ data_matrix(length), {}, small_matrix(length) };
    const size_t products = made.before.size();

    std::vector<std::vector<fraction>> equations;
    for (size_t i = 0; i < length; i++) {
        for (size_t k = i; k < length; k++) {
            std::vector<fraction>& equation = equations.emplace_back();
            for (const polynomial& row : made.before)
                equation.emplace_back(row[i] * row[k]);
            for (size_t j = 0; j < length; j++)
                equation.emplace_back((i + j + k) % length == 0 ? 1 : 0);
        }
    }
    eliminate(equations, products);

    for (size_t m = 0; m < products; m++)
        for (size_t j = 0; j < length; j++)
            made.divisor =
                std::lcm(made.divisor, equations[m][products + j].denominator());
    for (size_t m = 0; m < products; m++) {
        polynomial& row = made.for_taps.emplace_back();
        for (size_t j = 0; j < length; j++) {
            row.push_back((equations[m][products + j] * made.divisor).numerator());
            made.after[j].push_back(made.before[m][(length - j) % length]);
        }
    }
    return made;
}

} // namespace gr::fastconv::integer
