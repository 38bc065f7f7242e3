// SPDX-License-Identifier: GPL-3.0-or-later
// One filter, first by itself and then in a flowgraph.

#include <gnuradio/blocks/vector_sink.h>
#include <gnuradio/blocks/vector_source.h>
#include <gnuradio/fastconv/fir_filter.h>
#include <gnuradio/top_block.h>

#include <iostream>

static void print(const char* title, const std::vector<float>& samples)
{
    std::cout << title << ':';
    for (const float sample : samples)
        std::cout << ' ' << sample;
    std::cout << '\n';
}

int main()
{
    const std::vector<float> taps = { 1, 1, 1 }, x = { 1, 2, 3, 4 };

    gr::fastconv::kernel::fir_filter_fff kernel(1, taps);
    std::vector<float> y(kernel.outputs_for(x.size()));
    kernel.process(x.data(), x.size(), y.data());
    print("kernel", y);

    const auto block = gr::fastconv::fir_filter_fff::make(1, taps);
    block->set_flush(true);
    const auto sink = gr::blocks::vector_sink_f::make();
    const auto top = gr::make_top_block("moving_sum");
    top->connect(gr::blocks::vector_source_f::make(x), 0, block, 0);
    top->connect(block, 0, sink, 0);
    top->run();
    print("block", sink->data());
}
