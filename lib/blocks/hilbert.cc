// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/hilbert.h>

#include "blocks/make_block.h"

namespace gr::fastconv {

filter_delay_fc::sptr filter_delay_fc::make(const std::vector<float>& taps)
{
    return gnuradio::make_block_sptr<filter_delay_fc>(
        "filter_delay_fc",
        std::make_unique<kernel::filter_delay_fc>(taps),
        ports::second_input);
}

size_t filter_delay_fc::take_second_input(const float* samples, size_t count, size_t room)
{
    count = std::clamp<size_t>(room, 1, count);
    kernel().filter_instead(samples, count);
    return count;
}

hilbert_fc::sptr hilbert_fc::make(int ntaps, fft::window::win_type window, double param)
{
    return gnuradio::make_block_sptr<hilbert_fc>(
        "hilbert_fc", std::make_unique<kernel::hilbert_fc>(ntaps, window, param));
}

} // namespace gr::fastconv
