// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/fir_block.h>
#include <gnuradio/fastconv/kernel/hilbert.h>

namespace gr::fastconv {

/*!
 * The input, delayed, as the real part, and filtered as the imaginary. If there is a
 * second input, that one is filtered. See kernel::filter_delay_fc.
 */
class FASTCONV_API filter_delay_fc : public taps_block<kernel::filter_delay_fc>
{
public:
    using sptr = std::shared_ptr<filter_delay_fc>;

    /*!
     * \brief Makes a filter that gives a real signal beside its filtered self.
     *
     * \param taps 1 to 2^24 finite values
     * \throws std::invalid_argument if an argument is out of its range
     */
    static sptr make(const std::vector<float>& taps);

private:
    using taps_block::taps_block;
    size_t take_second_input(const float* samples, size_t count, size_t room) override;
};

//! Gives the analytic signal. See kernel::hilbert_fc.
class FASTCONV_API hilbert_fc : public taps_block<kernel::filter_delay_fc>
{
public:
    using sptr = std::shared_ptr<hilbert_fc>;

    /*!
     * \brief Makes a filter that turns a real signal into its analytic signal.
     *
     * \param ntaps the length of the filter, from 2 to below 2^24. An even one is
     *        rounded up.
     * \param window one of GNU Radio's window types
     * \param param the parameter of that window, such as Kaiser's beta, if it has one
     * \throws std::invalid_argument if an argument is out of its range
     */
    static sptr make(int ntaps,
                     fft::window::win_type window = fft::window::WIN_HAMMING,
                     double param = 6.76);

private:
    using taps_block::taps_block;
};

} // namespace gr::fastconv
