// SPDX-License-Identifier: GPL-3.0-or-later
#include "scheduler/elastic_buffer.h"

#include <algorithm>
#include <mutex>

namespace gr::fastconv::scheduler {
namespace {

constexpr double queued_seconds = 2e-3;

//! A call takes half a buffer at most, and a batch must fit with room to spare.
constexpr double batches_held = 2.3;
constexpr size_t most_batch_bytes = 32 << 20;

constexpr double measuring_seconds = 10e-3;
constexpr uint64_t proving_fills = 128;
constexpr size_t step_bytes = 4096;
constexpr size_t index_limit = 1 << 30;

//! What all buffers of the process may add by following their rates.
constexpr size_t memory_budget = 256 << 20;
std::atomic<size_t> memory_added = 0;

//! It drops what one call brings beyond its own queue.
bool needs_small_calls(const gr::block& reader) { return reader.name() == "udp_sink"; }

} // namespace

//! A stream's end reaches no virtual function, but its writer's thread ends with it.
struct elastic_buffer::writers_end {
    std::vector<std::weak_ptr<elastic_buffer>> buffers;

    ~writers_end()
    {
        for (const auto& each : buffers) {
            if (const auto buffer = each.lock()) {
                const gr::thread::scoped_lock guard(*buffer->mutex());
                buffer->count_down_alarms(INT32_MAX);
            }
        }
    }

    static void announce_to(elastic_buffer& buffer)
    {
        thread_local writers_end end;
        const auto is_it = [&](const auto& known) {
            return known.lock().get() == &buffer;
        };
        if (std::none_of(end.buffers.begin(), end.buffers.end(), is_it))
            end.buffers.push_back(buffer.weak_from_this());
    }
};

elastic_buffer::elastic_buffer(const buffer_sptr& original, terms given)
    : buffer(buffer_mapping_type::double_mapped,
             int(original->bufsize()),
             original->get_sizeof_item(),
             original->get_downstream_lcm_nitems(),
             original->get_max_reader_output_multiple(),
             original->link()),
      d_terms(std::move(given)),
      d_floor(original->bufsize()),
      d_modulus(ring_holding(index_limit / 2 + 1)),
      d_wanted(d_floor)
{
    use_ring(original);
    d_bufsize = d_floor;
}

elastic_buffer::~elastic_buffer() { memory_added -= d_added_bytes; }

void elastic_buffer::replace(gr::block& writer, unsigned port)
{
    const buffer_sptr original = writer.detail()->output(port);
    const auto elastic = std::make_shared<elastic_buffer>(original, terms());
    elastic->set_transfer_type(transfer_type::HOST_TO_HOST);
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
}

void elastic_buffer::adopt_what_start_left()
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

void elastic_buffer::set_alarm(block_detail& sleeper, int items)
{
    d_alarms.push_back({ &sleeper, items });
}

void elastic_buffer::cancel_alarm(const block_detail& sleeper)
{
    const auto is_its = [&](const alarm& each) { return each.sleeper == &sleeper; };
    d_alarms.erase(std::remove_if(d_alarms.begin(), d_alarms.end(), is_its),
                   d_alarms.end());
}

void elastic_buffer::count_down_alarms(int64_t items)
{
    for (alarm& each : d_alarms)
        if (each.items > 0 && (each.items -= items) <= 0)
            each.sleeper->d_tpb.notify_msg();
}

bool elastic_buffer::is_limited(size_t port) const
{
    return port < d_terms.limits.size() && d_terms.limits[port] > 0;
}

bool elastic_buffer::explains(long limit, size_t port) const
{
    return limit == d_floor && !is_limited(port);
}

//! Called by the writer, with the mutex held.
int elastic_buffer::space_available()
{
    if (nitems_written() == 0) // as after start() and unlock(), which change the readers
        review_neighbours();
    int queued = 0;
    uint64_t read = nitems_written();
    for (const buffer_reader* reader : d_readers) {
        queued = std::max(queued, reader->items_available());
        read = std::min(read, reader->nitems_read());
    }
    if (read > d_last_min_items_read)
        prune_tags(d_last_min_items_read);
    d_last_min_items_read = read;
    d_bufsize =
        std::min<size_t>(std::max(d_wanted, d_reserve), d_rings.back()->bufsize());
    return std::clamp(int(d_bufsize) - 1 - queued,
                      0,
                      int(d_wanted < d_reserve ? d_wanted / 2 : d_bufsize));
}

//! Called just before work(): the one moment when the writer has nothing half written.
void* elastic_buffer::write_pointer()
{
    grow();
    return address(*d_ring, d_write_index);
}

void elastic_buffer::review_neighbours()
{
    adopt_what_start_left();
    writers_end::announce_to(*this);
    d_clients.clear();
    d_range = { d_floor, std::max<size_t>(d_floor, d_terms.most_bytes / d_sizeof_item) };
    d_reserve = 0;
    d_fixed = false;
    const auto hear = [&](const gr::block& block, size_range wishes::*side) {
        if (auto client = standing_of(block)) {
            const size_range range = client->wanted.*side;
            d_range = { std::max(d_range.least, range.least),
                        std::max({ d_range.most, range.least, range.most }) };
            if (side == &wishes::input)
                d_reserve = std::max(d_reserve, client->wanted.input_reserve);
            d_fixed |= client->wanted.keeps_buffers;
            d_clients.push_back(std::move(client));
        }
    };
    const block_sptr writer = link();
    hear(*writer, &wishes::output);
    for (size_t port = 0; port < d_terms.limits.size(); port++)
        d_fixed |= is_limited(port) && int(port) < writer->detail()->noutputs() &&
                   writer->detail()->output(port).get() == this;
    for (buffer_reader* reader : d_readers) {
        hear(*reader->link(), &wishes::input);
        d_fixed |= needs_small_calls(*reader->link());
    }
    if (d_fixed)
        d_reserve = 0;
    d_since = clock::now();
    d_written_by_then = 0;
    d_latest_rate = 0;
    d_wanted = size_for(0);
}

/*!
 * While the empty buffers downstream fill, even a slow stream is fast. So the rate must
 * hold for two spans, and for many buffers' worth.
 */
void elastic_buffer::post_work(int nitems)
{
    double batch_time = d_terms.batch_time;
    for (const auto& client : d_clients)
        batch_time = std::max<double>(batch_time, client->batch_time);
    const clock::time_point now = clock::now();
    const double elapsed = seconds(now - d_since).count();
    if (elapsed < std::max(measuring_seconds, batch_time))
        return;
    const uint64_t written = nitems_written() + nitems;
    const double rate = double(written - std::min(written, d_written_by_then)) / elapsed;
    const bool proved = written / d_floor >= proving_fills || batch_time > 0;
    d_wanted = size_for(proved ? std::min(rate, d_latest_rate) : 0, batch_time);
    d_since = now;
    d_latest_rate = rate;
    d_written_by_then = written;
}

size_t elastic_buffer::size_for(double rate, double batch_time) const
{
    const size_t step = std::max<size_t>(step_bytes / d_sizeof_item, 1);
    const auto holding = [&](double time, size_t most) {
        return std::min(size_t(rate * time) / step * step, most);
    };
    return d_fixed ? d_floor
                   : std::max({ d_range.least,
                                holding(queued_seconds, d_range.most),
                                holding(batches_held * batch_time,
                                        most_batch_bytes / d_sizeof_item) });
}

//! The writer is the only one who can move on from the write index. The mutex is held.
unsigned elastic_buffer::index_add(unsigned a, unsigned b)
{
    if (a == d_write_index)
        count_down_alarms(b);
    return (a + b) % d_modulus;
}

//! Some blocks consume a little more than they were given. Those then wait for the
//! writer.
unsigned elastic_buffer::index_sub(unsigned a, unsigned b)
{
    const unsigned distance = (a + d_modulus - b) % d_modulus;
    const auto is_there = [&](const buffer_reader* reader) {
        return reader->get_read_index() == b;
    };
    return distance > d_modulus / 2 &&
                   std::any_of(d_readers.begin(), d_readers.end(), is_there)
               ? 0
               : distance;
}

void elastic_buffer::grow()
{
    gr::buffer& full = *d_rings.back();
    const size_t size = ring_holding(std::max(d_wanted, d_reserve));
    if (size <= full.bufsize())
        return;
    const size_t bytes = d_wanted > d_range.least ? size * d_sizeof_item : 0;
    try {
        static std::mutex counters_of_buffers; // which GNU Radio does not guard
        const std::lock_guard guard(counters_of_buffers);
        if (memory_added + bytes <= memory_budget) {
            const buffer_sptr larger =
                buffer_double_mapped::make_buffer(int(size), d_sizeof_item, 1, 1);
            const unsigned oldest =
                (d_write_index + d_modulus - full.bufsize()) % d_modulus;
            std::copy_n(address(full, oldest),
                        full.bufsize() * d_sizeof_item,
                        address(*larger, oldest));
            use_ring(larger);
            memory_added += bytes;
            d_added_bytes += bytes;
        }
    } catch (const std::exception&) { // The stream runs on in the memory that it has.
        d_fixed = true;
    }
    d_wanted = std::min<size_t>(d_wanted, d_rings.back()->bufsize());
    d_reserve = std::min<size_t>(d_reserve, d_rings.back()->bufsize());
}

//! Former rings are kept, since a reader may be at work in one.
void elastic_buffer::use_ring(const buffer_sptr& ring)
{
    d_rings.push_back(ring);
    d_ring = ring.get();
    d_base = address(*ring, 0);
}

//! Every ring is the first one times a power of two.
size_t elastic_buffer::ring_holding(size_t items) const
{
    size_t size = d_floor;
    while (size < items)
        size *= 2;
    return size;
}

char* elastic_buffer::address(gr::buffer& ring, unsigned index) const
{
    return const_cast<char*>(ring.base()) + index % ring.bufsize() * d_sizeof_item;
}

} // namespace gr::fastconv::scheduler
