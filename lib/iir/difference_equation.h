// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numbers.h"
#include "iir/recursion.h"

#include <cstring>
#include <numeric>

namespace gr::fastconv::iir {

/*!
 * y[n] = sum_k b[p][k] x[n - k] - sum_{l > 0} a[p][l] y[n - l], with p = n modulo the
 * period.
 *
 * The state is the past inputs and then the past outputs, each newest first, so it means
 * the same whatever the coefficients and their phase.
 */
template <class T>
class difference_equation final : public recursion
{
public:
    using table = std::vector<std::vector<T>>;

    //! Each a[p][0] counts as 1.
    difference_equation(table b, table a)
        : recursion(parts<T>, (b[0].size() + a[0].size() - 2) * parts<T>, b.size()),
          d_b(std::move(b)),
          d_a(std::move(a))
    {
    }

    std::vector<size_t> histories() const
    {
        return { d_b[0].size() - 1, d_a[0].size() - 1 };
    }

    void run(size_t phase,
             double* state,
             const double* x,
             size_t count,
             double* y) const override
    {
        T* const inputs = reinterpret_cast<T*>(state);
        T* const outputs = inputs + d_b[0].size() - 1;
        for (size_t n = 0; n < count; n++, phase = phase + 1 == period ? 0 : phase + 1) {
            const std::vector<T>&b = d_b[phase], &a = d_a[phase];
            const T input = reinterpret_cast<const T*>(x)[n];
            const T output =
                std::transform_reduce(b.begin() + 1, b.end(), inputs, b[0] * input) -
                std::transform_reduce(a.begin() + 1, a.end(), outputs, T());
            remember(input, inputs, b.size() - 1);
            remember(output, outputs, a.size() - 1);
            reinterpret_cast<T*>(y)[n] = output;
        }
    }

    bool may_be_ill_conditioned() const override { return true; }

private:
    static void remember(T newest, T* past, size_t length)
    {
        if (length == 0)
            return;
        std::copy_backward(past, past + length - 1, past + length);
        past[0] = newest;
    }

    const table d_b;
    const table d_a;
};

} // namespace gr::fastconv::iir
