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

    /*!
     * \brief Makes a filter that picks one channel from a wide band.
     *
     * \param decimation keeps one output in this many; 1 to 2^20
     * \param taps a low-pass filter at the input rate; 1 to 2^24 finite values
     * \param center_freq the frequency in Hz that moves to zero; any finite value
     * \param sampling_freq the input's sample rate in Hz; positive
     * \param in_type with complex input only: fc32, or a radio's own pairs of integers,
     *        cu8, sc8 or sc16, which are scaled so that their full scale is 1
     * \throws std::invalid_argument if an argument is out of its range
     */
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

    /*!
     * \brief Makes a filter that picks one channel from a wide band.
     *
     * \param decim keeps one output in this many; 1 to 2^20
     * \param taps a low-pass filter at the input rate; 1 to 2^24 finite values
     * \param center_freq the frequency in Hz that moves to zero; any finite value
     * \param samp_rate the input's sample rate in Hz; positive
     * \throws std::invalid_argument if an argument is out of its range
     */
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
