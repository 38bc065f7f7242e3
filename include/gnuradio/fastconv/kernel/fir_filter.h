// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/fir_base.h>

namespace gr::fastconv::kernel {

/*!
 * A decimating FIR filter: y[n] = sum_k taps[k] x[n * decimation - k].
 *
 * A short output saturates, and is rounded or truncated as the installed stock filter's
 * is.
 */
template <class IN_T, class OUT_T, class TAP_T>
class FASTCONV_API fir_filter : public polyphase_fir<IN_T, OUT_T, TAP_T>
{
public:
    //! \copydoc gr::fastconv::fir_filter::make
    fir_filter(int decimation,
               const std::vector<TAP_T>& taps,
               fir_method method = fir_method::automatic,
               int block_size = 0,
               sample_type in_type = sample_type_of<IN_T>);

    //! The history is kept, and the next input completes an output.
    void set_decimation(int decimation);
};

using fir_filter_ccc = fir_filter<gr_complex, gr_complex, gr_complex>;
using fir_filter_ccf = fir_filter<gr_complex, gr_complex, float>;
using fir_filter_fcc = fir_filter<float, gr_complex, gr_complex>;
using fir_filter_fff = fir_filter<float, float, float>;
using fir_filter_fsf = fir_filter<float, int16_t, float>;
using fir_filter_scc = fir_filter<int16_t, gr_complex, gr_complex>;

//! The same sum as fir_filter: y[n] = sum_k taps[k] x[n * decimation - k].
template <class IN_T, class OUT_T, class TAP_T>
class FASTCONV_API fft_filter : public polyphase_fir<IN_T, OUT_T, TAP_T>
{
public:
    //! \copydoc gr::fastconv::fft_filter::make
    fft_filter(int decimation, const std::vector<TAP_T>& taps, int nthreads = 1);

    //! As in fir_filter.
    void set_decimation(int decimation);

    //! The threads that share the blocks of a large call, 1 to 256. The output is the
    //! same.
    void set_nthreads(int nthreads);
    int nthreads() const { return int(this->thread_count()); }
};

using fft_filter_ccc = fft_filter<gr_complex, gr_complex, gr_complex>;
using fft_filter_ccf = fft_filter<gr_complex, gr_complex, float>;
using fft_filter_fff = fft_filter<float, float, float>;

} // namespace gr::fastconv::kernel
