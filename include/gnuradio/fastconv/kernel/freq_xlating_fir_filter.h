// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/fir_filter.h>

namespace gr::fastconv::kernel {

/*!
 * Moves \p center_freq to zero, filters and decimates. With w = 2 pi center_freq /
 * sampling_freq and L taps,
 *
 *     y[m] = sum_k taps[k] x[n - k] exp(-j w (n - k + (L - 1) / 2)),  n = m * decimation
 *
 * Once the stream has begun, the oscillator's phase is continuous through every change.
 */
template <class IN_T, class OUT_T, class TAP_T>
class FASTCONV_API freq_xlating_fir_filter : public typed_filter<IN_T, OUT_T>
{
public:
    using taps_type = std::vector<TAP_T>;

    //! \copydoc gr::fastconv::freq_xlating_fir_filter::make
    freq_xlating_fir_filter(int decimation,
                            const taps_type& taps,
                            double center_freq,
                            double sampling_freq,
                            sample_type in_type = sample_type_of<IN_T>);
    ~freq_xlating_fir_filter() override;

    void set_center_freq(double center_freq);
    double center_freq() const;
    double sampling_freq() const;

    // As in fir_filter.
    void set_decimation(int decimation);
    void set_taps(const taps_type& taps);
    taps_type taps() const { return d_filter.taps(); }
    void set_crossfade(int noutputs) { d_filter.set_crossfade(noutputs); }
    int crossfade() const { return d_filter.crossfade(); }
    fir_method method() const { return d_filter.method(); }
    std::string engine() const { return d_filter.engine(); }
    size_t block_size() const { return d_filter.block_size(); }
    int interpolation() const { return 1; }
    int decimation() const { return d_filter.decimation(); }
    size_t efficient_call_size() const override { return d_filter.efficient_call_size(); }

protected:
    //! Unless it is \p centred, the oscillator has no (L - 1) / 2 in its phase.
    freq_xlating_fir_filter(int decimation,
                            const taps_type& taps,
                            double center_freq,
                            double sampling_freq,
                            bool centred);

    fft_filter<gr_complex, gr_complex, TAP_T> d_filter;

private:
    void run(const void* in, size_t ninputs, void* out, size_t noutputs) override;
    void clear_state() override;
    size_t response_length() const override;
    void rewind(int64_t ninputs) override;

    struct FASTCONV_LOCAL mixer;
    std::unique_ptr<mixer> d_mixer;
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

//! As freq_xlating_fir_filter, but the oscillator is exp(-j w (n - k)).
class FASTCONV_API freq_xlating_fft_filter_ccc : public freq_xlating_fir_filter_ccc
{
public:
    //! \copydoc gr::fastconv::freq_xlating_fft_filter_ccc::make
    freq_xlating_fft_filter_ccc(int decim,
                                const taps_type& taps,
                                double center_freq,
                                double samp_rate)
        : freq_xlating_fir_filter(decim, taps, center_freq, samp_rate, false)
    {
    }

    //! As in fft_filter.
    void set_nthreads(int nthreads) { d_filter.set_nthreads(nthreads); }
};

} // namespace gr::fastconv::kernel
