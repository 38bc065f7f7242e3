// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/kernel/fir_filter.h>

#include "core/arguments.h"
#include "fir/stock_types.h"

namespace gr::fastconv::kernel {
namespace {

filter::rate_change decimating(int decimation)
{
    return { 1, rate_factor("decimation", decimation) };
}

} // namespace

template <class IN_T, class OUT_T, class TAP_T>
fir_filter<IN_T, OUT_T, TAP_T>::fir_filter(int decimation,
                                           const std::vector<TAP_T>& taps,
                                           fir_method method,
                                           int block_size,
                                           sample_type in_type)
    : polyphase_fir<IN_T, OUT_T, TAP_T>(taps,
                                        decimating(decimation),
                                        method,
                                        in_range("block_size", block_size, 0, max_taps))
{
    this->convert_from(in_type);
}

template <class IN_T, class OUT_T, class TAP_T>
void fir_filter<IN_T, OUT_T, TAP_T>::set_decimation(int decimation)
{
    this->set_rate(decimating(decimation));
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
void fft_filter<IN_T, OUT_T, TAP_T>::set_decimation(int decimation)
{
    this->set_rate(decimating(decimation));
}

template <class IN_T, class OUT_T, class TAP_T>
void fft_filter<IN_T, OUT_T, TAP_T>::set_nthreads(int nthreads)
{
    this->set_thread_count(in_range("nthreads", nthreads, 1, 256));
}

FASTCONV_INSTANTIATE_FIR_TYPES(fir_filter);
FASTCONV_INSTANTIATE_PLAIN_TYPES(fft_filter);

} // namespace gr::fastconv::kernel
