// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/fir_filter.h>

#include "blocks/make_block.h"
#include "fir/stock_types.h"

namespace gr::fastconv {

template <class IN_T, class OUT_T, class TAP_T>
auto fir_filter<IN_T, OUT_T, TAP_T>::make(int decimation,
                                          const std::vector<TAP_T>& taps,
                                          fir_method method,
                                          int block_size,
                                          sample_type in_type) -> sptr
{
    return gnuradio::make_block_sptr<fir_filter>(
        suffixed<IN_T, OUT_T, TAP_T>("fir_filter"),
        std::make_unique<kernel::fir_filter<IN_T, OUT_T, TAP_T>>(
            decimation, taps, method, block_size, in_type));
}

template <class IN_T, class OUT_T, class TAP_T>
auto fft_filter<IN_T, OUT_T, TAP_T>::make(int decimation,
                                          const std::vector<TAP_T>& taps,
                                          int nthreads) -> sptr
{
    return gnuradio::make_block_sptr<fft_filter>(
        suffixed<IN_T, OUT_T, TAP_T>("fft_filter"),
        std::make_unique<kernel::fft_filter<IN_T, OUT_T, TAP_T>>(
            decimation, taps, nthreads));
}

FASTCONV_INSTANTIATE_FIR_TYPES(fir_filter);
FASTCONV_INSTANTIATE_PLAIN_TYPES(fft_filter);

} // namespace gr::fastconv
