// SPDX-License-Identifier: GPL-3.0-or-later
#include "flowgraph.h"

#include <gnuradio/blocks/null_sink.h>
#include <gnuradio/blocks/null_source.h>
#include <gnuradio/blocks/throttle.h>
#include <gnuradio/top_block.h>

#include <thread>

namespace bench {

contender flowgraph_contender(
    std::string name, role part, block_factory make, int nports, long buffer_items)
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
                if (buffer_items > 0) {
                    for (const auto& writer :
                         { gr::block_sptr(source), gr::cast_to_block_sptr(block) }) {
                        writer->set_max_output_buffer(0,
                                                      -1); // which the last run has set
                        writer->set_min_output_buffer(0, buffer_items);
                    }
                }
                top->start();
                std::this_thread::sleep_for(std::chrono::milliseconds(200));
                top->stop();
                top->wait();
                return size_t(source->nitems_written(0));
            } };
}

double queued_milliseconds(const gr::block_sptr& block, double sample_rate)
{
    const auto source = gr::blocks::null_source::make(sizeof(gr_complex));
    const auto pace = gr::blocks::throttle::make(sizeof(gr_complex), sample_rate);
    const gr::top_block_sptr top = gr::make_top_block("bench");
    top->connect(source, 0, block, 0);
    top->connect(block, 0, pace, 0);
    top->connect(pace, 0, gr::blocks::null_sink::make(sizeof(gr_complex)), 0);

    int64_t most = 0;
    top->start();
    for (int look = 0; look < 500; look++) {
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
        const uint64_t written = source->nitems_written(0);
        most = std::max(most, int64_t(written - pace->nitems_read(0)));
    }
    top->stop();
    top->wait();
    return 1e3 * double(most) / sample_rate;
}

} // namespace bench
