// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/fir_base.h>

namespace gr::fastconv::kernel {

//! Inserts interpolation - 1 zeros after each sample and filters, without multiplying
//! them.
template <class IN_T, class OUT_T, class TAP_T>
class FASTCONV_API interp_fir_filter : public polyphase_fir<IN_T, OUT_T, TAP_T>
{
public:
    //! \copydoc gr::fastconv::interp_fir_filter::make
    interp_fir_filter(int interpolation, const std::vector<TAP_T>& taps);

    //! From the next input on. The history is kept.
    void set_interpolation(int interpolation);
};

using interp_fir_filter_ccc = interp_fir_filter<gr_complex, gr_complex, gr_complex>;
using interp_fir_filter_ccf = interp_fir_filter<gr_complex, gr_complex, float>;
using interp_fir_filter_fcc = interp_fir_filter<float, gr_complex, gr_complex>;
using interp_fir_filter_fff = interp_fir_filter<float, float, float>;
using interp_fir_filter_fsf = interp_fir_filter<float, int16_t, float>;
using interp_fir_filter_scc = interp_fir_filter<int16_t, gr_complex, gr_complex>;

//! Interpolates, filters and decimates, and computes only the outputs that are kept.
template <class IN_T, class OUT_T, class TAP_T>
class FASTCONV_API rational_resampler : public polyphase_fir<IN_T, OUT_T, TAP_T>
{
public:
    //! \copydoc gr::fastconv::rational_resampler::make
    rational_resampler(int interpolation,
                       int decimation,
                       const std::vector<TAP_T>& taps = {},
                       float fractional_bw = 0,
                       bool keep_transient = false);

private:
    struct FASTCONV_LOCAL design;
    explicit rational_resampler(const design& chosen);
};

using rational_resampler_ccc = rational_resampler<gr_complex, gr_complex, gr_complex>;
using rational_resampler_ccf = rational_resampler<gr_complex, gr_complex, float>;
using rational_resampler_fcc = rational_resampler<float, gr_complex, gr_complex>;
using rational_resampler_fff = rational_resampler<float, float, float>;
using rational_resampler_fsf = rational_resampler<float, int16_t, float>;
using rational_resampler_scc = rational_resampler<int16_t, gr_complex, gr_complex>;

} // namespace gr::fastconv::kernel
