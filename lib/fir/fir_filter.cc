// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/kernel/fir_filter.h>

#include "core/arguments.h"
#include "fir/stock_types.h"

namespace gr::fastconv::kernel {
namespace {

filter::rate_change decimating(int decimation, fir_method method = fir_method::automatic)
{
    // Each phase takes a transform of its own, however few taps it has.
    constexpr int max_phases = 1 << 14;
    const size_t factor = rate_factor("decimation", decimation);
    if (factor > max_phases && method != fir_method::automatic &&
        method != fir_method::direct)
        refuse("decimation is {}, but above {} the method must be auto or direct",
               factor,
               max_phases);
    return { 1, factor };
}

} // namespace

template <class IN_T, class OUT_T, class TAP_T>
fir_filter<IN_T, OUT_T, TAP_T>::fir_filter(int decimation,
                                           const std::vector<TAP_T>& taps,
                                           fir_method method,
                                           int block_size)
    : polyphase_fir<IN_T, OUT_T, TAP_T>(taps,
                                        decimating(decimation, method),
                                        method,
                                        in_range("block_size", block_size, 0, max_taps))
{
}

template <class IN_T, class OUT_T, class TAP_T>
fft_filter<IN_T, OUT_T, TAP_T>::fft_filter(int decimation,
                                           const std::vector<TAP_T>& taps,
                                           int nthreads)
    : polyphase_fir<IN_T, OUT_T, TAP_T>(taps, decimating(decimation))
{
    set_nthreads(std::max(nthreads, 1)); // as the stock constructor takes it
}

template <class IN_T, class OUT_T, class TAP_T>
void fft_filter<IN_T, OUT_T, TAP_T>::set_nthreads(int nthreads)
{
    this->set_thread_count(in_range("nthreads", nthreads, 1, 256));
}

FASTCONV_INSTANTIATE_FIR_TYPES(fir_filter);
FASTCONV_INSTANTIATE_PLAIN_TYPES(fft_filter);

} // namespace gr::fastconv::kernel
