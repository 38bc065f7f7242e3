// SPDX-License-Identifier: GPL-3.0-or-later
// GNU Radio's own make() functions, defined again.
#include "fir/stock_types.h"
#include "interfaces.h"

#include <gnuradio/fastconv/arbitrary_resampler.h>
#include <gnuradio/fastconv/averages.h>
#include <gnuradio/fastconv/fir_filter.h>
#include <gnuradio/fastconv/freq_xlating_fir_filter.h>
#include <gnuradio/fastconv/hilbert.h>
#include <gnuradio/fastconv/iir_filter.h>
#include <gnuradio/fastconv/resampler.h>

#include <gnuradio/filter/dc_blocker_cc.h>
#include <gnuradio/filter/dc_blocker_ff.h>
#include <gnuradio/filter/fft_filter_ccc.h>
#include <gnuradio/filter/fft_filter_ccf.h>
#include <gnuradio/filter/fft_filter_fff.h>
#include <gnuradio/filter/filter_delay_fc.h>
#include <gnuradio/filter/fir_filter_blk.h>
#include <gnuradio/filter/freq_xlating_fir_filter.h>
#include <gnuradio/filter/hilbert_fc.h>
#include <gnuradio/filter/iir_filter_ccc.h>
#include <gnuradio/filter/iir_filter_ccd.h>
#include <gnuradio/filter/iir_filter_ccf.h>
#include <gnuradio/filter/iir_filter_ccz.h>
#include <gnuradio/filter/iir_filter_ffd.h>
#include <gnuradio/filter/interp_fir_filter.h>
#include <gnuradio/filter/mmse_resampler_cc.h>
#include <gnuradio/filter/mmse_resampler_ff.h>
#include <gnuradio/filter/pfb_arb_resampler_ccc.h>
#include <gnuradio/filter/pfb_arb_resampler_ccf.h>
#include <gnuradio/filter/pfb_arb_resampler_fff.h>
#include <gnuradio/filter/rational_resampler.h>
#include <gnuradio/filter/single_pole_iir_filter_cc.h>
#include <gnuradio/filter/single_pole_iir_filter_ff.h>

namespace gr::filter {

namespace stock = fastconv::stock;

template <class IN_T, class OUT_T, class TAP_T>
auto fir_filter_blk<IN_T, OUT_T, TAP_T>::make(int decimation,
                                              const std::vector<TAP_T>& taps) -> sptr
{
    using host = stock::fir<fir_filter_blk, fastconv::fir_filter<IN_T, OUT_T, TAP_T>>;
    return stock::make<host>("fir_filter_blk", decimation, taps);
}

template <class IN_T, class OUT_T, class TAP_T>
auto interp_fir_filter<IN_T, OUT_T, TAP_T>::make(unsigned interpolation,
                                                 const std::vector<TAP_T>& taps) -> sptr
{
    using host =
        stock::fir<interp_fir_filter, fastconv::interp_fir_filter<IN_T, OUT_T, TAP_T>>;
    return stock::make<host>("interp_fir_filter", interpolation, taps);
}

template <class IN_T, class OUT_T, class TAP_T>
auto rational_resampler<IN_T, OUT_T, TAP_T>::make(unsigned interpolation,
                                                  unsigned decimation,
                                                  const std::vector<TAP_T>& taps,
                                                  float fractional_bw) -> sptr
{
    using host = stock::rational<rational_resampler,
                                 fastconv::rational_resampler<IN_T, OUT_T, TAP_T>>;
    return stock::make<host>(
        "rational_resampler", interpolation, decimation, taps, fractional_bw);
}

template <class IN_T, class OUT_T, class TAP_T>
auto freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>::make(int decimation,
                                                       const std::vector<TAP_T>& taps,
                                                       double center_freq,
                                                       double sampling_freq) -> sptr
{
    using host = stock::tuner<freq_xlating_fir_filter,
                              fastconv::freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>>;
    return stock::make<host>(
        "freq_xlating_fir_filter", decimation, taps, center_freq, sampling_freq);
}

FASTCONV_INSTANTIATE_FIR_TYPES(fir_filter_blk);
FASTCONV_INSTANTIATE_FIR_TYPES(interp_fir_filter);
FASTCONV_INSTANTIATE_FIR_TYPES(rational_resampler);
FASTCONV_INSTANTIATE_TUNING_TYPES(freq_xlating_fir_filter);

// The others are classes of their own.
#define FASTCONV_MAKE(name, host, parameters, ...)                                       \
    name::sptr name::make parameters                                                     \
    {                                                                                    \
        return stock::make<stock::host<name, fastconv::name>>(nullptr, __VA_ARGS__);     \
    }

#define FASTCONV_FFT(name, Tap)                                                          \
    FASTCONV_MAKE(name,                                                                  \
                  threaded_fir,                                                          \
                  (int down, const std::vector<Tap>& h, int threads),                    \
                  down,                                                                  \
                  h,                                                                     \
                  threads)
FASTCONV_FFT(fft_filter_ccc, gr_complex)
FASTCONV_FFT(fft_filter_ccf, float)
FASTCONV_FFT(fft_filter_fff, float)

#define FASTCONV_ARBITRARY(name, Tap)                                                    \
    FASTCONV_MAKE(name,                                                                  \
                  arbitrary,                                                             \
                  (float rate, const std::vector<Tap>& h, unsigned phases),              \
                  stock::stock_rate(rate, phases),                                       \
                  h,                                                                     \
                  phases)
FASTCONV_ARBITRARY(pfb_arb_resampler_ccc, gr_complex)
FASTCONV_ARBITRARY(pfb_arb_resampler_ccf, float)
FASTCONV_ARBITRARY(pfb_arb_resampler_fff, float)

#define FASTCONV_IIR(name, Tap)                                                          \
    FASTCONV_MAKE(name,                                                                  \
                  iir,                                                                   \
                  (const std::vector<Tap>& b, const std::vector<Tap>& a, bool oldstyle), \
                  b,                                                                     \
                  a,                                                                     \
                  oldstyle)
FASTCONV_IIR(iir_filter_ffd, double)
FASTCONV_IIR(iir_filter_ccf, float)
FASTCONV_IIR(iir_filter_ccd, double)
FASTCONV_IIR(iir_filter_ccc, gr_complex)
FASTCONV_IIR(iir_filter_ccz, gr_complexd)

FASTCONV_MAKE(mmse_resampler_cc, mmse, (float mu, float ratio), mu, ratio)
FASTCONV_MAKE(mmse_resampler_ff, mmse, (float mu, float ratio), mu, ratio)
FASTCONV_MAKE(dc_blocker_cc, blocker, (int length, bool long_form), length, long_form)
FASTCONV_MAKE(dc_blocker_ff, blocker, (int length, bool long_form), length, long_form)
FASTCONV_MAKE(
    single_pole_iir_filter_cc, single_pole, (double alpha, unsigned vlen), alpha, vlen)
FASTCONV_MAKE(
    single_pole_iir_filter_ff, single_pole, (double alpha, unsigned vlen), alpha, vlen)
FASTCONV_MAKE(filter_delay_fc, sync_host, (const std::vector<float>& taps), taps)
FASTCONV_MAKE(hilbert_fc,
              sync_host,
              (unsigned ntaps, fft::window::win_type window, double param),
              ntaps,
              window,
              param)

} // namespace gr::filter
