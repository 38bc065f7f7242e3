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

    /*!
     * \brief Makes a bank that picks channels at any frequencies from one wide band.
     *
     * \param decimation keeps one output in this many; 1 to 2^20, or to 65,536 if the
     *        stop band is dropped
     * \param taps a low-pass filter at the input rate. Taps times channels may be up to
     *        2^24.
     * \param center_freqs the centre of each channel in Hz; 1 to 1,024 finite values
     * \param sampling_freq the input's sample rate in Hz; positive
     * \param stop_band exact; or drop, which leaves out all that is more than half the
     *        output rate from a centre, and is faster for many channels
     * \param in_type with complex input only: fc32, or a radio's own pairs of integers,
     *        cu8, sc8 or sc16, which are scaled so that their full scale is 1
     * \throws std::invalid_argument if an argument is out of its range
     */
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
