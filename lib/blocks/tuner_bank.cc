// SPDX-License-Identifier: GPL-3.0-or-later

#include <gnuradio/fastconv/tuner_bank.h>

#include "blocks/make_block.h"

namespace gr::fastconv {

template <class IN_T>
auto tuner_bank<IN_T>::make(int decimation,
                            const std::vector<float>& taps,
                            const std::vector<double>& center_freqs,
                            double sampling_freq,
                            fastconv::stop_band stop_band,
                            sample_type in_type) -> sptr
{
    const sptr block = gnuradio::make_block_sptr<tuner_bank>(
        suffixed<IN_T, gr_complex, float>("tuner_bank"),
        std::make_unique<kernel::tuner_bank<IN_T>>(
            decimation, taps, center_freqs, sampling_freq, stop_band, in_type),
        filter_block::ports::output_channels);
    block->add_message_control("freq", [self = block.get()](const pmt::pmt_t& message) {
        const std::vector<pmt::pmt_t> given =
            pmt::is_pair(message) && pmt::is_number(pmt::car(message))
                ? std::vector{ pmt::car(message), pmt::cdr(message) }
                : arguments(message, { "chan", "freq" });
        self->set_center_freq(from_pmt<int>(given[0]), from_pmt<double>(given[1]));
    });
    return block;
}

template <class IN_T>
void tuner_bank<IN_T>::set_center_freq(int channel, double center_freq)
{
    this->change_and_tag([&] { this->kernel().set_center_freq(channel, center_freq); },
                         "freq",
                         pmt::from_double(center_freq),
                         channel);
}

template <class IN_T>
void tuner_bank<IN_T>::set_center_freqs(const std::vector<double>& center_freqs)
{
    const std::vector<double> former = this->center_freqs();
    if (center_freqs.size() != former.size())
        refuse("center_freqs has {} values, but must have {}, one for each output",
               center_freqs.size(),
               former.size());
    check_finite("center_freqs", center_freqs);
    for (size_t c = 0; c < former.size(); c++)
        if (center_freqs[c] != former[c])
            set_center_freq(int(c), center_freqs[c]);
}

template class tuner_bank<gr_complex>;
template class tuner_bank<float>;

} // namespace gr::fastconv
