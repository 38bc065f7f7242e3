// SPDX-License-Identifier: GPL-3.0-or-later
#include "banks/dft_batch.h"

#include "core/numbers.h"

#include <gnuradio/fft/fft.h>

namespace gr::fastconv::banks {
namespace {

fftwf_complex* for_fftw(const dft_batch::complex* values)
{
    return reinterpret_cast<fftwf_complex*>(const_cast<dft_batch::complex*>(values));
}

} // namespace

// A plan runs only on rows that are aligned like those it was made for.
dft_batch::dft_batch(size_t length, int sign, size_t spare)
    : d_input_step(round_up(length + spare, 8)),
      d_output_step(round_up(length, 8)),
      d_rows(std::clamp<size_t>(1024 / length / 8 * 8, 4, 64)),
      d_input(d_rows * d_input_step),
      d_output(d_rows * d_output_step),
      d_all(make_plan(length, sign, d_rows)),
      d_one(make_plan(length, sign, 1))
{
}

// FFTW's planner is not thread-safe, and GNU Radio's own blocks use it under this mutex.
dft_batch::plan dft_batch::make_plan(size_t length, int sign, size_t count)
{
    const std::lock_guard guard(gr::fft::planner::mutex());
    const int points = int(length);
    return { fftwf_plan_many_dft(1,
                                 &points,
                                 int(count),
                                 for_fftw(input(0)),
                                 nullptr,
                                 1,
                                 int(d_input_step),
                                 for_fftw(output(0)),
                                 nullptr,
                                 1,
                                 int(d_output_step),
                                 sign,
                                 FFTW_ESTIMATE | FFTW_NO_BUFFERING),
             [](fftwf_plan unwanted) {
                 const std::lock_guard same_guard(gr::fft::planner::mutex());
                 fftwf_destroy_plan(unwanted);
             } };
}

void dft_batch::run(size_t count)
{
    if (count == d_rows)
        return fftwf_execute(d_all.get());
    for (size_t row = 0; row < count; row++)
        fftwf_execute_dft(d_one.get(), for_fftw(input(row)), for_fftw(output(row)));
}

} // namespace gr::fastconv::banks
