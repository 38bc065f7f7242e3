// SPDX-License-Identifier: GPL-3.0-or-later
#include "scheduler/elastic_buffer.h"

#include <gnuradio/fastconv/internal.h>

#include <map>
#include <mutex>

namespace gr::fastconv::scheduler {
namespace {

std::mutex registry_mutex;
std::map<const gr::block*, std::shared_ptr<const standing>> running;

//! What GNU Radio does with no setting, as a block of bytes finds out.
struct defaults {
    size_t buffer_bytes;
    bool keeps_limits; // Older releases overwrite max_output_buffer() with the size.

    defaults()
    {
        struct probe : gr::block {
            probe()
                : block("probe", io_signature::make(0, 0, 0), io_signature::make(1, 1, 1))
            {
            }
        };
        const auto block = std::make_shared<probe>();
        block->allocate_detail(0, 1, { 0 }, { 1 }, { 1 });
        buffer_bytes = block->detail()->output(0)->bufsize();
        keeps_limits = block->max_output_buffer(0) < 0;
    }
};

bool is_limited(gr::block& writer, unsigned port, gr::buffer& buffer)
{
    static const defaults usual;
    return buffer.bufsize() < usual.buffer_bytes / buffer.get_sizeof_item() ||
           (usual.keeps_limits && writer.max_output_buffer(port) > 0);
}

void make_elastic(const buffer_sptr& buffer)
{
    gr::buffer& original = *buffer;
    if (typeid(original) != typeid(buffer_double_mapped) || original.nitems_written() > 0)
        return;
    const block_sptr writer = original.link();
    for (int port = 0; port < writer->detail()->noutputs(); port++)
        if (writer->detail()->output(port) == buffer &&
            !is_limited(*writer, port, original))
            elastic_buffer::replace(*writer, port);
}

template <class Visit>
void for_each_buffer(const gr::block& block, Visit visit)
{
    const block_detail_sptr detail = block.detail();
    for (int port = 0; detail && port < detail->ninputs(); port++)
        if (const buffer_reader_sptr reader = detail->input(port)) // unless disconnected
            visit(reader->buffer());
    for (int port = 0; detail && port < detail->noutputs(); port++)
        visit(detail->output(port));
}

} // namespace

std::shared_ptr<const standing> standing_of(const gr::block& block)
{
    const std::lock_guard guard(registry_mutex);
    const auto found = running.find(&block);
    return found == running.end() ? nullptr : found->second;
}

client::client() : d_standing(std::make_shared<standing>()) {}

// Every block's start() runs in its own thread, and no work() runs until all have
// returned.
void client::start(gr::block& block, const wishes& wanted)
{
    if (internal::why_buffers_are_fixed() != nullptr)
        return;
    const std::lock_guard one_block_at_a_time(registry_mutex);
    running[&block] = d_standing;
    d_standing->wanted = wanted;
    d_standing->block = &block;
    d_standing->caught_up_at = {};
    d_standing->knows_upstream = false;
    if (!wanted.keeps_buffers)
        for_each_buffer(block, make_elastic);
}

// A thread can be stopped before its first call, and unlock() then changes the readers.
void client::stop()
{
    gr::block* const block = std::exchange(d_standing->block, nullptr);
    if (block == nullptr)
        return;
    for_each_buffer(*block, [](const buffer_sptr& buffer) {
        if (const auto elastic = std::dynamic_pointer_cast<elastic_buffer>(buffer)) {
            const gr::thread::scoped_lock guard(*elastic->mutex());
            elastic->adopt_what_start_left();
        }
    });
    d_standing->upstream.clear();
    const std::lock_guard guard(registry_mutex);
    running.erase(block);
}

void client::set_batch_time(double seconds) { d_standing->batch_time = seconds; }

} // namespace gr::fastconv::scheduler
