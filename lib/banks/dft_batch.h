// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/aligned_vector.h"

#include <fftw3.h>

#include <complex>
#include <memory>

namespace gr::fastconv::banks {

//! DFTs of any length on rows of a table, by FFTW. Nothing is timed and no wisdom is
//! read.
class dft_batch
{
public:
    using complex = std::complex<float>;

    //! \p sign is that of the exponent. Each row has \p spare values of room after it.
    dft_batch(size_t length, int sign, size_t spare, size_t least_rows = 4);

    size_t rows() const { return d_rows; }
    size_t step() const { return d_step; }
    complex* input(size_t row) { return &d_input[row * d_step]; }
    complex* output(size_t row) { return &d_output[row * d_step]; }

    //! Transforms the first \p count rows. The inputs stay as they are.
    void run(size_t count);

private:
    using plan = std::unique_ptr<fftwf_plan_s, void (*)(fftwf_plan)>;

    plan make_plan(size_t length, int sign, size_t count);

    size_t d_step;
    size_t d_rows;
    aligned_vector<complex> d_input;
    aligned_vector<complex> d_output;
    plan d_all;
    plan d_one;
};

} // namespace gr::fastconv::banks
