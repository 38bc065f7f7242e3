// SPDX-License-Identifier: GPL-3.0-or-later

#include <gnuradio/fastconv/dft.h>

#include "blocks/pmt_values.h"

namespace gr::fastconv {

auto chirp_z_vcc::make(int length,
                       int points,
                       double low_freq,
                       double high_freq,
                       double sampling_freq) -> sptr
{
    const sptr block = gnuradio::make_block_sptr<chirp_z_vcc>(
        "chirp_z_vcc",
        std::make_unique<kernel::chirp_z_vcc>(
            length, points, low_freq, high_freq, sampling_freq));
    block->add_message_control("band", [self = block.get()](const pmt::pmt_t& message) {
        const auto edges = from_pmt<std::vector<double>>(payload(message, "band"));
        if (edges.size() != 2)
            refuse("it holds {} numbers where two edges belong", edges.size());
        self->set_band(edges[0], edges[1]);
    });
    return block;
}

auto goertzel_fc::make(int rate, int len, double freq) -> sptr
{
    return gnuradio::make_block_sptr<goertzel_fc>(
        "goertzel_fc", std::make_unique<kernel::goertzel_fc>(rate, len, freq));
}

} // namespace gr::fastconv
