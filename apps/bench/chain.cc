// SPDX-License-Identifier: GPL-3.0-or-later
// A receiver's filters, in a program that knows only GNU Radio. The argument is the
// millions of samples to take. A short run first writes its samples to standard output.
#include <gnuradio/blocks/complex_to_mag.h>
#include <gnuradio/blocks/file_descriptor_sink.h>
#include <gnuradio/blocks/head.h>
#include <gnuradio/blocks/null_sink.h>
#include <gnuradio/blocks/vector_source.h>
#include <gnuradio/filter/fir_filter_blk.h>
#include <gnuradio/filter/firdes.h>
#include <gnuradio/filter/freq_xlating_fir_filter.h>
#include <gnuradio/filter/rational_resampler.h>
#include <gnuradio/top_block.h>

#include <unistd.h>

namespace {

using namespace gr::blocks;
using namespace gr::filter;
constexpr size_t item = sizeof(gr_complex);

void play(double millions, const std::vector<gr::block_sptr>& ending)
{
    std::vector<gr_complex> signal(24000);
    for (size_t n = 0; n < signal.size(); n++)
        signal[n] = std::polar(1.0F,
                               float(n % 8) * float(M_PI / 4) +
                                   std::sin(float(n) * float(M_PI / 300)));
    std::vector<gr::block_sptr> chain = {
        vector_source_c::make(signal, true),
        head::make(item, uint64_t(1e6 * millions)),
        freq_xlating_fir_filter_ccf::make(
            5, firdes::low_pass(1, 2.4e6, 150e3, 50e3), 300e3, 2.4e6),
        fir_filter_ccf::make(2, firdes::low_pass(1, 480e3, 80e3, 10e3)),
        rational_resampler_ccf::make(4, 5),
    };
    chain.insert(chain.end(), ending.begin(), ending.end());

    const gr::top_block_sptr top = gr::make_top_block("chain");
    for (size_t i = 1; i < chain.size(); i++)
        top->connect(chain[i - 1], 0, chain[i], 0);
    top->run();
}

} // namespace

int main(int argc, char** argv)
{
    // Only magnitudes, since the stock tuner's phase drifts.
    play(0.3,
         { complex_to_mag::make(),
           file_descriptor_sink::make(sizeof(float), dup(STDOUT_FILENO)) });
    play(argc > 1 ? std::atof(argv[1]) : 1, { null_sink::make(item) });
}
