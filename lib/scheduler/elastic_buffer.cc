// SPDX-License-Identifier: GPL-3.0-or-later
#include "scheduler/buffers.h"

#include <gnuradio/block_detail.h>
#include <gnuradio/buffer_double_mapped.h>
#include <gnuradio/buffer_reader.h>
#include <gnuradio/constants.h>

#include <atomic>
#include <chrono>
#include <mutex>
#include <utility>

namespace gr::fastconv::scheduler {
namespace {

/*!
 * A stream buffer whose size follows the rate of its stream.
 *
 * The scheduler reaches a buffer's memory and indices only through virtual functions. So
 * the indices run modulo a multiple of every size, and the memory can move to a larger
 * ring while readers keep their places. It moves only once a stream proves to be fast.
 */
class elastic_buffer final : public gr::buffer
{
public:
    //! Takes over the memory of \p original, to which nothing has been written.
    explicit elastic_buffer(const buffer_sptr& original)
        : buffer(buffer_mapping_type::double_mapped,
                 int(original->bufsize()),
                 original->get_sizeof_item(),
                 original->get_downstream_lcm_nitems(),
                 original->get_max_reader_output_multiple(),
                 original->link()),
          d_floor(original->bufsize()),
          d_modulus(largest_size_within(index_limit)),
          d_least(d_floor),
          d_most(d_floor),
          d_wanted(d_floor)
    {
        set_transfer_type(transfer_type::HOST_TO_HOST);
        use_ring(original);
        d_bufsize = d_floor;
    }

    //! Puts itself between the writer, at its \p port, and all readers of the original.
    static std::shared_ptr<elastic_buffer> replace(gr::block& writer, unsigned port)
    {
        const buffer_sptr original = writer.detail()->output(port);
        auto elastic = std::make_shared<elastic_buffer>(original);
        for (size_t i = 0; i < original->nreaders(); i++) {
            const block_sptr reader = original->reader(i)->link();
            const block_detail_sptr detail = reader->detail();
            for (int input = 0; input < detail->ninputs(); input++) {
                const buffer_reader_sptr former = detail->input(input);
                if (former.get() != original->reader(i))
                    continue;
                elastic->d_former_readers.push_back(former);
                detail->set_input(input,
                                  buffer_add_reader(elastic,
                                                    former->items_available(), // history
                                                    reader,
                                                    int(former->sample_delay())));
            }
        }
        writer.detail()->set_output(port, elastic);
        return elastic;
    }

    //! Of the blocks on one buffer, the one that asks for the most has its way.
    void allow(size_range range)
    {
        d_least = std::max(d_least, smallest_size_holding(range.least));
        d_most = std::max({ d_most, d_least, smallest_size_holding(range.most) });
        d_wanted = d_least;
        d_latest_rate = 0;
        grow();
    }

    /*!
     * The neighbours' start() ran beside ours, and may have met the original. Call this
     * with the mutex held, once all have started and before any reader comes or goes.
     */
    void adopt_what_start_left()
    {
        if (d_former_readers.empty())
            return;
        gr::buffer& original = *d_rings.front();
        d_item_tags.insert(original.get_tags_begin(), original.get_tags_end());
        for (size_t i = 0; i < std::min(d_readers.size(), d_former_readers.size()); i++)
            if (d_readers[i]->sample_delay() < d_former_readers[i]->sample_delay())
                d_readers[i]->declare_sample_delay(d_former_readers[i]->sample_delay());
        d_former_readers.clear();
    }

    //! Called by the writer, with the mutex held.
    int space_available() override
    {
        adopt_what_start_left();
        int queued = 0;
        uint64_t read = nitems_written();
        for (const buffer_reader* reader : d_readers) {
            queued = std::max(queued, reader->items_available());
            read = std::min(read, reader->nitems_read());
        }
        if (read > d_last_min_items_read)
            prune_tags(d_last_min_items_read);
        d_last_min_items_read = read;
        follow_rate(read);
        return std::max(int(d_bufsize) - 1 - queued, 0);
    }

    //! Called just before work(): the one moment when the writer has nothing half
    //! written.
    void* write_pointer() override
    {
        grow();
        return address(*d_ring, d_write_index);
    }

    const void* _read_pointer(unsigned index) override { return address(*d_ring, index); }
    void post_work(int /*nitems*/) override {}
#ifdef FASTCONV_BUFFERS_HAVE_TYPES
    buffer_type get_buffer_type() const override { return buffer_double_mapped::type; }
#endif

private:
    using clock = std::chrono::steady_clock;
    using seconds = std::chrono::duration<double>;

    static constexpr seconds queued_time{ 2e-3 };
    static constexpr seconds measuring_time{ 4e-3 };
    static constexpr uint64_t proving_fills = 128;
    static constexpr size_t index_limit = 1 << 30;

    unsigned index_add(unsigned a, unsigned b) override { return (a + b) % d_modulus; }
    unsigned index_sub(unsigned a, unsigned b) override
    {
        return (a + d_modulus - b) % d_modulus;
    }

    //! Every size is the floor times a power of two.
    unsigned largest_size_within(size_t limit) const
    {
        unsigned size = d_floor;
        while (2 * size_t(size) <= std::min(limit, index_limit))
            size *= 2;
        return size;
    }

    unsigned smallest_size_holding(size_t items) const
    {
        return items > 0 ? largest_size_within(2 * items - 1) : d_floor;
    }

    char* address(gr::buffer& ring, unsigned index) const
    {
        return const_cast<char*>(ring.base()) + index % ring.bufsize() * d_sizeof_item;
    }

    /*!
     * The slowest reader gives the rate. While the empty buffers downstream fill, even a
     * slow stream is fast, so the rate must hold for two spans, and for many buffers'
     * worth.
     */
    void follow_rate(uint64_t read)
    {
        const clock::time_point now = clock::now();
        if (const seconds elapsed = now - d_since; elapsed >= measuring_time) {
            // unlock() sets the counters back.
            const double rate =
                double(read - std::min(read, d_read_by_then)) / elapsed.count();
            const double lasting =
                read / d_floor < proving_fills ? 0 : std::min(rate, d_latest_rate);
            d_wanted =
                std::clamp(largest_size_within(size_t(lasting * queued_time.count())),
                           d_least,
                           d_most);
            d_since = now;
            d_latest_rate = rate;
            d_read_by_then = read;
        }
        d_bufsize = std::min(d_wanted, d_rings.back()->bufsize());
    }

    void grow()
    {
        gr::buffer& full = *d_rings.back();
        if (d_wanted <= full.bufsize())
            return;
        try {
            static std::mutex counters_of_buffers; // which GNU Radio does not guard
            const std::lock_guard guard(counters_of_buffers);
            const buffer_sptr larger = make_buffer(int(d_wanted), d_sizeof_item, 1, 1);
            const unsigned oldest = index_sub(d_write_index, full.bufsize());
            std::copy_n(address(full, oldest),
                        full.bufsize() * d_sizeof_item,
                        address(*larger, oldest));
            use_ring(larger);
        } catch (const std::exception&) { // The stream runs on in the memory that it has.
            d_least = d_most = d_wanted = full.bufsize();
        }
    }

    //! Former rings are kept, since a reader may be at work in one.
    void use_ring(const buffer_sptr& ring)
    {
        d_rings.push_back(ring);
        d_ring = ring.get();
        d_base = address(*ring, 0);
    }

    const unsigned d_floor;
    const unsigned d_modulus;
    std::vector<buffer_sptr> d_rings;
    std::atomic<gr::buffer*> d_ring = nullptr; // the last of them, for readers
    std::vector<buffer_reader_sptr> d_former_readers;

    // Once the flowgraph runs, these belong to the writer's thread.
    unsigned d_least;
    unsigned d_most;
    unsigned d_wanted;
    clock::time_point d_since;
    uint64_t d_read_by_then = 0;
    double d_latest_rate = 0;
};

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

void let_grow(const buffer_sptr& buffer,
              size_range range,
              bool (*objects)(const gr::block&))
{
    const block_sptr writer = buffer->link();
    bool objection = objects(*writer);
    for (size_t i = 0; i < buffer->nreaders(); i++)
        objection |= objects(*buffer->reader(i)->link());
    if (objection)
        return;
    if (const auto elastic = std::dynamic_pointer_cast<elastic_buffer>(buffer))
        return elastic->allow(range);

    gr::buffer& original = *buffer;
    if (typeid(original) != typeid(buffer_double_mapped) ||
        original.nitems_written() > 0 || range.most <= original.bufsize())
        return;
    for (int port = 0; port < writer->detail()->noutputs(); port++)
        if (writer->detail()->output(port) == buffer &&
            !is_limited(*writer, port, original))
            elastic_buffer::replace(*writer, port)->allow(range);
}

} // namespace

// Every block's start() runs in its own thread, and no work() runs until all have
// returned.
void let_buffers_grow(gr::block& block,
                      size_range input,
                      size_range output,
                      bool (*objects)(const gr::block&))
{
    if (internal::why_buffers_are_fixed() != nullptr)
        return;
    static std::mutex one_block_at_a_time;
    const std::lock_guard guard(one_block_at_a_time);
    const block_detail_sptr detail = block.detail();
    for (int port = 0; port < detail->ninputs(); port++)
        let_grow(detail->input(port)->buffer(), input, objects);
    for (int port = 0; port < detail->noutputs(); port++)
        let_grow(detail->output(port), output, objects);
}

// A thread can be stopped before its first call, and unlock() then changes the readers.
void settle_buffers(const gr::block& block)
{
    const auto settle = [](const buffer_sptr& buffer) {
        if (const auto elastic = std::dynamic_pointer_cast<elastic_buffer>(buffer)) {
            const gr::thread::scoped_lock guard(*elastic->mutex());
            elastic->adopt_what_start_left();
        }
    };
    const block_detail_sptr detail = block.detail();
    if (!detail)
        return;
    for (int port = 0; port < detail->ninputs(); port++)
        if (const buffer_reader_sptr reader = detail->input(port)) // unless disconnected
            settle(reader->buffer());
    for (int port = 0; port < detail->noutputs(); port++)
        settle(detail->output(port));
}

} // namespace gr::fastconv::scheduler

const char* gr::fastconv::internal::why_buffers_are_fixed()
{
    const int release = std::atoi(gr::minor_version().c_str());
    const bool known = gr::major_version() == "3" && gr::api_version() == "10" &&
                       release >= 5 && release <= 12;
    return known ? nullptr
                 : "the scheduler is known only from GNU Radio 3.10.5 to 3.10.12";
}
