// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/api.h>

#include <vector>

namespace gr::fastconv {

//! Up to 4,096 rows of b0 b1 b2 a0 a1 a2, as in SciPy.
template <class TAP_T>
using sections = std::vector<std::vector<TAP_T>>;

//! The arguments of the stock IIR filter: up to 2^24 fftaps and 2^14 fbtaps.
template <class TAP_T>
struct FASTCONV_API transfer_function {
    std::vector<TAP_T> fftaps;
    std::vector<TAP_T> fbtaps;
    bool oldstyle = true; //!< the feedback is added, where SciPy subtracts it

    bool operator==(const transfer_function& other) const
    {
        return fftaps == other.fftaps && fbtaps == other.fbtaps &&
               oldstyle == other.oldstyle;
    }
};

//! z' = A z + B x, y = C z + D x
struct FASTCONV_API state_space {
    static constexpr int max_order = 256;

    std::vector<std::vector<double>> A;
    std::vector<double> B;
    std::vector<double> C;
    double D = 0;

    bool operator==(const state_space& other) const
    {
        return A == other.A && B == other.B && C == other.C && D == other.D;
    }
};

//! A row of b and of a for each of up to 65,536 phases. The feedback order is at most
//! 256.
struct FASTCONV_API periodic_recursion {
    std::vector<std::vector<double>> b;
    std::vector<std::vector<double>> a;

    bool operator==(const periodic_recursion& other) const
    {
        return b == other.b && a == other.a;
    }
};

} // namespace gr::fastconv
