// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/freq_xlating_fir_filter.h>
#include <gnuradio/fastconv/ptv_fir_filter.h>
#include <gnuradio/fastconv/resampler.h>

#include "blocks/make_block.h"
#include "fir/stock_types.h"

namespace gr::fastconv {

template <class IN_T, class OUT_T, class TAP_T>
auto interp_fir_filter<IN_T, OUT_T, TAP_T>::make(int interpolation,
                                                 const std::vector<TAP_T>& taps) -> sptr
{
    return gnuradio::make_block_sptr<interp_fir_filter>(
        suffixed<IN_T, OUT_T, TAP_T>("interp_fir_filter"),
        std::make_unique<kernel::interp_fir_filter<IN_T, OUT_T, TAP_T>>(interpolation,
                                                                        taps));
}

template <class IN_T, class OUT_T, class TAP_T>
auto rational_resampler<IN_T, OUT_T, TAP_T>::make(int interpolation,
                                                  int decimation,
                                                  const std::vector<TAP_T>& taps,
                                                  float fractional_bw,
                                                  bool keep_transient) -> sptr
{
    return gnuradio::make_block_sptr<rational_resampler>(
        suffixed<IN_T, OUT_T, TAP_T>("rational_resampler"),
        std::make_unique<kernel::rational_resampler<IN_T, OUT_T, TAP_T>>(
            interpolation, decimation, taps, fractional_bw, keep_transient));
}

template <class IN_T, class OUT_T, class TAP_T>
auto ptv_fir_filter<IN_T, OUT_T, TAP_T>::make(const std::vector<std::vector<TAP_T>>& taps,
                                              const std::vector<OUT_T>& offsets) -> sptr
{
    return gnuradio::make_block_sptr<ptv_fir_filter>(
        suffixed<IN_T, OUT_T, TAP_T>("ptv_fir_filter"),
        std::make_unique<kernel::ptv_fir_filter<IN_T, OUT_T, TAP_T>>(taps, offsets));
}

template <class IN_T, class OUT_T, class TAP_T>
auto freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>::make(int decimation,
                                                       const std::vector<TAP_T>& taps,
                                                       double center_freq,
                                                       double sampling_freq,
                                                       sample_type in_type) -> sptr
{
    const sptr block = gnuradio::make_block_sptr<freq_xlating_fir_filter>(
        suffixed<IN_T, OUT_T, TAP_T>("freq_xlating_fir_filter"),
        std::make_unique<kernel::freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>>(
            decimation, taps, center_freq, sampling_freq, in_type));
    block->add_message_control("freq", [self = block.get()](const pmt::pmt_t& message) {
        // The stock block takes a real number under any key, and nothing else.
        if (pmt::is_pair(message) && pmt::is_symbol(pmt::car(message)) &&
            !pmt::is_real(pmt::cdr(message)) &&
            pmt::symbol_to_string(pmt::car(message)) != "freq")
            refuse("its key is '{}', not 'freq', and its value is no real number",
                   pmt::symbol_to_string(pmt::car(message)));
        self->set_center_freq(from_pmt<double>(payload(message, "freq")));
    });
    return block;
}

template <class IN_T, class OUT_T, class TAP_T>
void freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>::set_center_freq(double center_freq)
{
    this->change_and_tag([&] { this->kernel().set_center_freq(center_freq); },
                         "freq",
                         pmt::from_double(center_freq));
}

template <class IN_T, class OUT_T, class TAP_T>
void freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>::set_taps(const std::vector<TAP_T>& taps)
{
    this->kernel().set_taps(taps);
    this->change_and_tag([] {}, "freq", pmt::from_double(center_freq()));
}

auto freq_xlating_fft_filter_ccc::make(int decim,
                                       const taps_type& taps,
                                       double center_freq,
                                       double samp_rate) -> sptr
{
    return gnuradio::make_block_sptr<freq_xlating_fft_filter_ccc>(
        "freq_xlating_fft_filter_ccc",
        std::make_unique<kernel::freq_xlating_fft_filter_ccc>(
            decim, taps, center_freq, samp_rate));
}

FASTCONV_INSTANTIATE_FIR_TYPES(interp_fir_filter);
FASTCONV_INSTANTIATE_FIR_TYPES(rational_resampler);
FASTCONV_INSTANTIATE_PLAIN_TYPES(ptv_fir_filter);
FASTCONV_INSTANTIATE_TUNING_TYPES(freq_xlating_fir_filter);

} // namespace gr::fastconv
