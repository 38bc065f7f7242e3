// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/fir_block.h>
#include <gnuradio/fastconv/kernel/tuner_bank.h>

namespace gr::fastconv {

/*!
 * Many channels at any frequencies, with an output for each. See kernel::tuner_bank.
 *
 * The message port `freq` takes a dictionary with the keys `chan` and `freq`, or a pair
 * or tuple of the two. After a retune, that channel's next output has a `freq` tag.
 */
template <class IN_T>
class FASTCONV_API tuner_bank : public taps_block<kernel::tuner_bank<IN_T>>
{
public:
    using sptr = std::shared_ptr<tuner_bank>;

    static sptr make(int decimation,
                     const std::vector<float>& taps,
                     const std::vector<double>& center_freqs,
                     double sampling_freq,
                     fastconv::stop_band stop_band = fastconv::stop_band::exact,
                     sample_type in_type = sample_type_of<IN_T>);

    void set_center_freq(int channel, double center_freq);

    //! Retunes the channels whose frequency differs. Their number stays.
    void set_center_freqs(const std::vector<double>& center_freqs);
    std::vector<double> center_freqs() const { return this->kernel().center_freqs(); }

private:
    using tuner_bank::taps_block::taps_block;
};

using tuner_bank_ccf = tuner_bank<gr_complex>;
using tuner_bank_fcf = tuner_bank<float>;

} // namespace gr::fastconv
