// SPDX-License-Identifier: GPL-3.0-or-later
#include "banks/dft_batch.h"

#include "core/numbers.h"

#include <gnuradio/fft/fft.h>

#include <dlfcn.h>

namespace gr::fastconv::banks {
namespace {

fftwf_complex* for_fftw(const dft_batch::complex* values)
{
    return reinterpret_cast<fftwf_complex*>(const_cast<dft_batch::complex*>(values));
}

//! Calls a function of FFTW's threads, if GNU Radio uses those.
template <class Function, class... Arguments>
void call_if_threaded(const char* name, Arguments... arguments)
{
    Dl_info library{};
    dladdr(&gr::fft::planner::mutex(), &library);
    if (void* const handle = dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD))
        if (void* const function = dlsym(handle, name))
            reinterpret_cast<Function*>(function)(arguments...);
}

/*!
 * FFTW has one planner, which is not thread-safe, and GNU Radio saves all its wisdom in
 * the user's file. So we take GNU Radio's mutex, and leave the wisdom as we found it. If
 * the planner's first use came before its threads were set up, it would refuse that file,
 * and GNU Radio would write over it.
 */
class borrowed_planner
{
public:
    borrowed_planner()
    {
        call_if_threaded<int()>("fftwf_init_threads");
        call_if_threaded<void(int)>("fftwf_plan_with_nthreads", 1);
        d_wisdom.reset(fftwf_export_wisdom_to_string());
    }

    ~borrowed_planner()
    {
        fftwf_forget_wisdom();
        if (d_wisdom)
            fftwf_import_wisdom_from_string(d_wisdom.get());
    }

private:
    const std::lock_guard<std::mutex> d_guard{ gr::fft::planner::mutex() };
    std::unique_ptr<char, void (*)(void*)> d_wisdom{ nullptr, std::free };
};

} // namespace

// A plan runs only on rows that are aligned like those it was made for.
dft_batch::dft_batch(size_t length, int sign, size_t spare, size_t least_rows)
    : d_step(round_up(length + spare, 8)),
      d_rows(std::clamp<size_t>(1024 / length / 8 * 8, least_rows, 64)),
      d_input(d_rows * d_step),
      d_output(d_rows * d_step),
      d_all(make_plan(length, sign, d_rows)),
      d_one(make_plan(length, sign, 1))
{
}

dft_batch::plan dft_batch::make_plan(size_t length, int sign, size_t count)
{
    const borrowed_planner planner;
    const int points = int(length);
    return { fftwf_plan_many_dft(1,
                                 &points,
                                 int(count),
                                 for_fftw(input(0)),
                                 nullptr,
                                 1,
                                 int(d_step),
                                 for_fftw(output(0)),
                                 nullptr,
                                 1,
                                 int(d_step),
                                 sign,
                                 FFTW_ESTIMATE | FFTW_NO_BUFFERING),
             [](fftwf_plan unwanted) {
                 const std::lock_guard guard(gr::fft::planner::mutex());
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
