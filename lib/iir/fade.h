// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>

namespace gr::fastconv::iir {

//! A linear change from one filter's outputs to another's.
class fade
{
public:
    //! Over \p steps outputs; 0 for none.
    explicit fade(size_t steps = 0) : d_steps(steps) {}

    size_t left() const { return d_steps - d_done; }

    //! Moves \p count outputs, of \p width floats each, from \p y towards the \p former.
    //! The share of y is 1 / steps in the first output, and 1 in the last.
    void blend(const float* former, size_t count, size_t width, float* y)
    {
        for (size_t n = 0; n < count; n++) {
            const float share = float(++d_done) / float(d_steps);
            for (size_t i = n * width; i < (n + 1) * width; i++)
                y[i] = former[i] + share * (y[i] - former[i]);
        }
    }

private:
    size_t d_steps;
    size_t d_done = 0;
};

} // namespace gr::fastconv::iir
