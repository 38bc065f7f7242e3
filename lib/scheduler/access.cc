// SPDX-License-Identifier: GPL-3.0-or-later
#include "scheduler/access.h"

#include <gnuradio/block_detail.h>
#include <gnuradio/buffer_reader.h>

namespace gr::fastconv::scheduler {
namespace {

//! Gives the addresses of what gr::block keeps for its subclasses.
struct open_block : gr::block {
    using gr::block::get_tags_in_range;
};

} // namespace

bool input_has_ended(const gr::block& block)
{
    const block_detail_sptr detail = block.detail();
    for (int port = 0; port < detail->ninputs(); port++) {
        const buffer_reader_sptr reader = detail->input(port);
        const gr::thread::scoped_lock guard(*reader->mutex());
        if (reader->done() && reader->items_available() == 0)
            return true;
    }
    return false;
}

void read_tags(gr::block& block, unsigned port, size_t count, std::vector<tag_t>& tags)
{
    void (gr::block::*const get)(std::vector<tag_t>&, unsigned, uint64_t, uint64_t) =
        &open_block::get_tags_in_range;
    // The reader shifts tags by the declared delay.
    const uint64_t start =
        block.nitems_read(port) + block.detail()->input(port)->sample_delay();
    (block.*get)(tags, port, start, start + count);
    for (tag_t& tag : tags)
        tag.offset -= start;
}

} // namespace gr::fastconv::scheduler
