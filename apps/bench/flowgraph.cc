// SPDX-License-Identifier: GPL-3.0-or-later
#include "flowgraph.h"

#include <gnuradio/blocks/null_sink.h>
#include <gnuradio/blocks/null_source.h>
#include <gnuradio/top_block.h>

#include <thread>

namespace bench {

contender flowgraph_contender(std::string name, role part, block_factory make, int nports)
{
    const gr::basic_block_sptr block = make();
    const auto source =
        gr::blocks::null_source::make(block->input_signature()->sizeof_stream_item(0));
    const auto sink =
        gr::blocks::null_sink::make(block->output_signature()->sizeof_stream_item(0));
    const gr::top_block_sptr top = gr::make_top_block("bench");
    top->connect(source, 0, block, 0);
    for (int port = 0; port < nports; port++)
        top->connect(block, port, sink, port);

    return { std::move(name), part, [=] {
                top->start();
                std::this_thread::sleep_for(std::chrono::milliseconds(200));
                top->stop();
                top->wait();
                return size_t(source->nitems_written(0));
            } };
}

} // namespace bench
