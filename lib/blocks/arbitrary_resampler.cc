// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/arbitrary_resampler.h>

#include "blocks/make_block.h"
#include "fir/stock_types.h"

namespace gr::fastconv {

template <class IN_T, class OUT_T, class TAP_T>
auto pfb_arb_resampler<IN_T, OUT_T, TAP_T>::make(double rate,
                                                 const taps_type& taps,
                                                 int filter_size) -> sptr
{
    return gnuradio::make_block_sptr<pfb_arb_resampler>(
        suffixed<IN_T, OUT_T, TAP_T>("pfb_arb_resampler"),
        std::make_unique<kernel_type>(rate, taps, filter_size));
}

template <class IN_T, class OUT_T, class TAP_T>
void pfb_arb_resampler<IN_T, OUT_T, TAP_T>::apply_taps(const pmt::pmt_t& value)
{
    set_taps(from_pmt<taps_type>(payload(value, "taps")));
}

template <class T>
auto mmse_resampler<T>::make(float phase_shift, float resamp_ratio) -> sptr
{
    const sptr block = gnuradio::make_block_sptr<mmse_resampler>(
        suffixed<T, T>("mmse_resampler"),
        std::make_unique<kernel_type>(phase_shift, resamp_ratio),
        ports::second_input);
    block->add_message_control("msg_in", [self = block.get()](const pmt::pmt_t& message) {
        self->apply_message(message);
    });
    return block;
}

template <class T>
void mmse_resampler<T>::apply_message(const pmt::pmt_t& message)
{
    const auto ratio = entry(message, "resamp_ratio"), fraction = entry(message, "mu");
    if (!ratio && !fraction)
        refuse("it must be a dictionary with 'resamp_ratio' or 'mu'");
    change_rate([&] {
        const float former = resamp_ratio();
        try {
            if (ratio)
                kernel().set_resamp_ratio(from_pmt<float>(*ratio));
            if (fraction)
                kernel().set_mu(from_pmt<float>(*fraction));
        } catch (const std::invalid_argument&) {
            kernel().set_resamp_ratio(former);
            throw;
        }
    });
}

FASTCONV_INSTANTIATE_PLAIN_TYPES(pfb_arb_resampler);
template class mmse_resampler<gr_complex>;
template class mmse_resampler<float>;

} // namespace gr::fastconv
