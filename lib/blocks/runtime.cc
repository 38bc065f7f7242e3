// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/runtime.h"

#include <gnuradio/block_detail.h>
#include <gnuradio/buffer_reader.h>

namespace gr::fastconv::runtime {

std::shared_ptr<const void> current_run(const gr::block& block) { return block.detail(); }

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

void read_tags(const gr::block& block,
               unsigned port,
               size_t count,
               std::vector<tag_t>& tags)
{
    // The reader shifts tags by the declared delay.
    const buffer_reader_sptr reader = block.detail()->input(port);
    const uint64_t start = reader->nitems_read() + reader->sample_delay();
    reader->get_tags_in_range(tags, start, start + count, block.unique_id());
    for (tag_t& tag : tags)
        tag.offset -= start;
}

} // namespace gr::fastconv::runtime
