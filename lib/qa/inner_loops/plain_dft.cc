// SPDX-License-Identifier: GPL-3.0-or-later
// Takes the place of FFTW, which is not at hand for the other processor. It has one row,
// and only the positive exponent that the tuners use.

#include "banks/dft_batch.h"
#include "core/numbers.h"

namespace gr::fastconv::banks {

dft_batch::dft_batch(size_t length, int /*sign*/, size_t spare, size_t /*least_rows*/)
    : d_step(length),
      d_rows(1),
      d_input(length + spare),
      d_output(length + spare),
      d_all(nullptr, nullptr),
      d_one(nullptr, nullptr)
{
}

void dft_batch::run(size_t /*count*/)
{
    for (size_t k = 0; k < d_step; k++) {
        std::complex<double> sum = 0;
        for (size_t n = 0; n < d_step; n++)
            sum += std::complex<double>(d_input[n]) *
                   std::polar(1.0, 2 * pi * double(k * n % d_step) / double(d_step));
        d_output[k] = complex(sum);
    }
}

} // namespace gr::fastconv::banks
