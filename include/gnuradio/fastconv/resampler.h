// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/fir_block.h>
#include <gnuradio/fastconv/kernel/resampler.h>

namespace gr::fastconv {

//! An interpolating FIR filter. See kernel::interp_fir_filter.
template <class IN_T, class OUT_T, class TAP_T>
class FASTCONV_API interp_fir_filter
    : public fir_block<kernel::interp_fir_filter<IN_T, OUT_T, TAP_T>>
{
public:
    using sptr = std::shared_ptr<interp_fir_filter>;

    /*!
     * \brief Makes an FIR filter that raises the sample rate by a whole factor.
     *
     * \param interpolation the outputs for each input; 1 to 2^20
     * \param taps a filter at the output rate; 1 to 2^24 finite values
     * \throws std::invalid_argument if an argument is out of its range
     */
    static sptr make(int interpolation, const std::vector<TAP_T>& taps);

    void set_interpolation(int interpolation)
    {
        this->change_rate([&] { this->kernel().set_interpolation(interpolation); });
    }

private:
    using interp_fir_filter::fir_block::fir_block;
};

using interp_fir_filter_ccc = interp_fir_filter<gr_complex, gr_complex, gr_complex>;
using interp_fir_filter_ccf = interp_fir_filter<gr_complex, gr_complex, float>;
using interp_fir_filter_fcc = interp_fir_filter<float, gr_complex, gr_complex>;
using interp_fir_filter_fff = interp_fir_filter<float, float, float>;
using interp_fir_filter_fsf = interp_fir_filter<float, int16_t, float>;
using interp_fir_filter_scc = interp_fir_filter<int16_t, gr_complex, gr_complex>;

//! Changes the rate by interpolation / decimation. See kernel::rational_resampler.
template <class IN_T, class OUT_T, class TAP_T>
class FASTCONV_API rational_resampler
    : public fir_block<kernel::rational_resampler<IN_T, OUT_T, TAP_T>>
{
public:
    using sptr = std::shared_ptr<rational_resampler>;

    /*!
     * \brief Makes a filter that changes the sample rate by interpolation / decimation.
     *
     * \param interpolation 1 to 2^20
     * \param decimation 1 to 2^20
     * \param taps up to 2^24 finite values, at the interpolated rate. If there are
     *        none, the ratio is reduced and the stock low-pass filter is designed.
     * \param fractional_bw the pass band of that design, as a share of the lower rate;
     *        below 0.5. 0 or less means 0.4.
     * \param keep_transient whether to start at the first input, as SciPy's upfirdn
     *        does. Otherwise the output starts ceil(taps / interpolation) - 1 inputs
     *        later, as the stock block's does.
     * \throws std::invalid_argument if an argument is out of its range
     */
    static sptr make(int interpolation,
                     int decimation,
                     const std::vector<TAP_T>& taps = {},
                     float fractional_bw = 0,
                     bool keep_transient = false);

private:
    using rational_resampler::fir_block::fir_block;
};

using rational_resampler_ccc = rational_resampler<gr_complex, gr_complex, gr_complex>;
using rational_resampler_ccf = rational_resampler<gr_complex, gr_complex, float>;
using rational_resampler_fcc = rational_resampler<float, gr_complex, gr_complex>;
using rational_resampler_fff = rational_resampler<float, float, float>;
using rational_resampler_fsf = rational_resampler<float, int16_t, float>;
using rational_resampler_scc = rational_resampler<int16_t, gr_complex, gr_complex>;

} // namespace gr::fastconv
