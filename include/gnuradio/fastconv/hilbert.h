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

    static sptr make(int ntaps,
                     fft::window::win_type window = fft::window::WIN_HAMMING,
                     double param = 6.76);

private:
    using taps_block::taps_block;
};

} // namespace gr::fastconv
