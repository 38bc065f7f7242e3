// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/fir_block.h>
#include <gnuradio/fastconv/kernel/freq_xlating_fir_filter.h>

namespace gr::fastconv {

/*!
 * Tunes, filters and decimates. See kernel::freq_xlating_fir_filter.
 *
 * The message port `freq` takes a pair, or a dictionary with that key. After each retune
 * or set_taps(), the next output has a `freq` tag.
 */
template <class IN_T, class OUT_T, class TAP_T>
class FASTCONV_API freq_xlating_fir_filter
    : public fir_block<kernel::freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>>
{
public:
    using sptr = std::shared_ptr<freq_xlating_fir_filter>;

    static sptr make(int decimation,
                     const std::vector<TAP_T>& taps,
                     double center_freq,
                     double sampling_freq,
                     sample_type in_type = sample_type_of<IN_T>);

    void set_decimation(int decimation)
    {
        this->change_rate([&] { this->kernel().set_decimation(decimation); });
    }
    void set_taps(const std::vector<TAP_T>& taps);
    void set_center_freq(double center_freq);
    double center_freq() const { return this->kernel().center_freq(); }

private:
    using freq_xlating_fir_filter::fir_block::fir_block;
};

using freq_xlating_fir_filter_ccc =
    freq_xlating_fir_filter<gr_complex, gr_complex, gr_complex>;
using freq_xlating_fir_filter_ccf =
    freq_xlating_fir_filter<gr_complex, gr_complex, float>;
using freq_xlating_fir_filter_fcc =
    freq_xlating_fir_filter<float, gr_complex, gr_complex>;
using freq_xlating_fir_filter_fcf = freq_xlating_fir_filter<float, gr_complex, float>;
using freq_xlating_fir_filter_scc =
    freq_xlating_fir_filter<int16_t, gr_complex, gr_complex>;
using freq_xlating_fir_filter_scf = freq_xlating_fir_filter<int16_t, gr_complex, float>;

//! Like its stock namesake, it has no `freq` port or tags. See
//! kernel::freq_xlating_fft_filter_ccc.
class FASTCONV_API freq_xlating_fft_filter_ccc
    : public fir_block<kernel::freq_xlating_fft_filter_ccc>
{
public:
    using sptr = std::shared_ptr<freq_xlating_fft_filter_ccc>;

    static sptr
    make(int decim, const taps_type& taps, double center_freq, double samp_rate);

    void set_center_freq(double center_freq) { kernel().set_center_freq(center_freq); }
    double center_freq() const { return kernel().center_freq(); }
    double sampling_freq() const { return kernel().sampling_freq(); }
    void set_nthreads(int nthreads) { kernel().set_nthreads(nthreads); }

private:
    using fir_block::fir_block;
};

} // namespace gr::fastconv
