// SPDX-License-Identifier: GPL-3.0-or-later
#include "scheduler/growing_buffer.h"

#include "core/numbers.h"

#include <algorithm>
#include <mutex>

namespace gr::fastconv::scheduler {
namespace {

//! How much of a fast stream a buffer holds.
constexpr double queued_seconds = 2e-3;

//! While the empty buffers downstream fill, even a slow stream is fast. So a rate counts
//! only once this many buffers' worth have passed.
constexpr uint64_t proving_fills = 128;

//! A batch must fit in half of the buffer, with some to spare.
constexpr double batches_held = 2.3;
constexpr size_t most_batch_bytes = 32 << 20;

constexpr double least_span_seconds = 10e-3;
constexpr size_t depth_step_bytes = 4096;
constexpr size_t most_ring_items = 1 << 28; // Sums of indices must fit 32 bits.

//! What all buffers of the process may add by following their rates.
constexpr size_t memory_budget = 256 << 20;
std::atomic<size_t> memory_added = 0;

struct placed_reader : buffer_reader {
    placed_reader(const buffer_sptr& buffer, unsigned index, const block_sptr& block)
        : buffer_reader(buffer, index, block)
    {
    }
};

} // namespace

//! A stream's end reaches no virtual function, but its writer's thread ends with it.
class growing_buffer::end_of_writer
{
public:
    static void watch(growing_buffer& buffer)
    {
        thread_local end_of_writer end;
        end.d_buffers.push_back(buffer.weak_from_this());
    }

    ~end_of_writer()
    {
        for (const auto& each : d_buffers) {
            if (const auto buffer = each.lock()) {
                const gr::thread::scoped_lock guard(*buffer->mutex());
                buffer->ring_alarms(UINT64_MAX);
            }
        }
    }

private:
    std::vector<std::weak_ptr<growing_buffer>> d_buffers;
};

void growing_buffer::install(gr::block& writer, unsigned port)
{
    const buffer_sptr original = writer.detail()->output(port);
    if (gr::buffer& plain = *original; typeid(plain) != typeid(buffer_double_mapped) ||
                                       plain.bufsize() > most_ring_items)
        return;

    const auto buffer = std::make_shared<growing_buffer>(original);
    for (size_t i = original->nreaders(); i-- > 0;) { // Each leaves as it is replaced.
        const block_detail_sptr detail = original->reader(i)->link()->detail();
        for (int input = 0; input < detail->ninputs(); input++)
            if (i < original->nreaders() &&
                detail->input(input).get() == original->reader(i))
                detail->set_input(input, buffer->take_over(detail->input(input)));
    }
    writer.detail()->set_output(port, buffer);
}

growing_buffer::growing_buffer(const buffer_sptr& original)
    : buffer(buffer_mapping_type::double_mapped,
             int(original->bufsize()),
             original->get_sizeof_item(),
             original->get_downstream_lcm_nitems(),
             original->get_max_reader_output_multiple(),
             original->link()),
      d_modulus(original->bufsize() *
                ceil_pow2(ceil_div(4 * most_ring_items, original->bufsize()))),
      d_rings{ original },
      d_ring(original.get()),
      d_depth(original->bufsize())
{
    d_base = address(*original, 0);
    d_bufsize = original->bufsize();
    set_transfer_type(transfer_type::HOST_TO_HOST);
    const gr::thread::scoped_lock guard(*original->mutex());
    d_item_tags.insert(original->get_tags_begin(), original->get_tags_end());
}

growing_buffer::~growing_buffer() { memory_added -= d_added_bytes; }

//! The new reader starts behind the writer by as much history as the original.
buffer_reader_sptr growing_buffer::take_over(const buffer_reader_sptr& original)
{
    const unsigned index = (d_modulus - original->items_available()) % d_modulus;
    const auto reader =
        std::make_shared<placed_reader>(shared_from_this(), index, original->link());
    d_readers.push_back(reader.get());
    reader->declare_sample_delay(original->sample_delay());
    return reader;
}

void growing_buffer::begin_run(depth_range range,
                               std::shared_ptr<const client_map> clients)
{
    d_clients = std::move(clients);
    d_range = range;
    d_depth = d_bufsize;
    d_pacing = pacing::unknown;
    d_keeps_up = true;
    d_has_written = false;
}

size_t growing_buffer::unread(const buffer_reader& reader) const
{
    return distance(d_write_index, reader.get_read_index());
}

size_t growing_buffer::room() const
{
    size_t queued = 0;
    for (const buffer_reader* const reader : d_readers)
        queued = std::max(queued, unread(*reader));
    const size_t most = depth() - 1;
    return most - std::min(queued, most);
}

void growing_buffer::set_alarm(block_detail& sleeper, size_t nitems)
{
    cancel_alarm(sleeper);
    d_alarms.push_back({ &sleeper, d_abs_write_offset + nitems });
}

void growing_buffer::cancel_alarm(const block_detail& sleeper)
{
    const auto is_its = [&](const alarm& each) { return each.sleeper == &sleeper; };
    d_alarms.erase(std::remove_if(d_alarms.begin(), d_alarms.end(), is_its),
                   d_alarms.end());
}

void growing_buffer::ring_alarms(uint64_t written)
{
    for (const alarm& each : d_alarms)
        if (each.due <= written)
            each.sleeper->d_tpb.notify_msg();
}

//! Called by the writer, with the mutex held.
int growing_buffer::space_available()
{
    uint64_t read = nitems_written();
    for (const buffer_reader* const reader : d_readers)
        read = std::min(read, reader->nitems_read());
    if (read > d_last_min_items_read)
        prune_tags(d_last_min_items_read);
    d_last_min_items_read = read;
    const size_t free = room();
    d_was_drained |= 2 * free >= depth();
    return int(std::min<size_t>(free, d_bufsize - 1));
}

//! Called just before work(): the one moment when the writer holds no pointer.
void* growing_buffer::write_pointer()
{
    if (!std::exchange(d_has_written, true)) {
        end_of_writer::watch(*this);
        d_meter = stream_meter(clock::now());
        const block_detail_sptr writer = link()->detail();
        d_sleep = sleep_timer(writer->source_p());
        d_inputs.clear();
        for (int port = 0; port < writer->ninputs(); port++)
            d_inputs.push_back(as_growing(writer->input(port)->buffer()));
        choose_depth();
    }
    if (d_wanted_depth > d_rings.back()->bufsize())
        grow();
    d_depth = d_wanted_depth =
        std::min<size_t>(d_wanted_depth, d_rings.back()->bufsize());
    if (d_batch_time > 0)
        d_sleep.call_begins(clock::now());
    return address(*d_rings.back(), d_write_index);
}

void growing_buffer::post_work(int nitems)
{
    const clock::time_point now = clock::now();
    d_sleep.call_ends(now);
    if (d_meter.count(now, nitems, seconds(std::max(least_span_seconds, d_batch_time)))) {
        d_meter.end_span(now, d_sleep.take());
        d_keeps_up = std::exchange(d_was_drained, false);
        choose_depth();
    }
    follow_inputs();
}

//! What is known of a stream passes downstream with its items.
void growing_buffer::follow_inputs()
{
    const auto client = d_clients->find(link().get());
    const double own = client != d_clients->end() ? client->second->batch_time.load() : 0;
    pacing found = d_meter.writer_pacing();
    double batched = is_paced(d_inputs.empty() ? nullptr : d_inputs[0]) ? own : 0;
    for (const growing_buffer* const input : d_inputs) {
        found = std::max(found, input != nullptr ? input->d_pacing.load() : pacing::yes);
        batched = std::max(batched, input != nullptr ? input->batched_for() : 0);
    }
    d_pacing = found;
    d_batched_for = batched;
}

void growing_buffer::choose_depth()
{
    bool is_served = false;
    d_batch_time = 0;
    for (const auto& [block, client] : *d_clients) {
        if (client->is_running) {
            is_served = d_range.most > 0;
            d_batch_time = std::max<double>(d_batch_time, client->batch_time);
        }
    }
    const size_t step = std::max<size_t>(depth_step_bytes / d_sizeof_item, 1);
    const auto holding = [&](double time, size_t most) {
        return std::min(size_t(d_meter.rate() * time) / step * step, most);
    };
    const bool is_proved = nitems_written() / d_bufsize >= proving_fills;
    const double batch_time = source_pacing() == pacing::yes ? d_batch_time : 0;
    const size_t wanted = std::max(
        { d_range.least,
          holding(is_proved ? queued_seconds : 0, d_range.most),
          holding(batches_held * batch_time, most_batch_bytes / d_sizeof_item) });
    d_wanted_depth =
        std::clamp<size_t>(is_served ? wanted : 0, d_bufsize, most_ring_items);
}

//! Only the writer can move on from the write index. The mutex is held.
unsigned growing_buffer::index_add(unsigned a, unsigned b)
{
    if (a == d_write_index)
        ring_alarms(d_abs_write_offset + b);
    return (a + b) % d_modulus;
}

//! The items that the scheduler offers a reader.
unsigned growing_buffer::index_sub(unsigned a, unsigned b)
{
    return std::min<size_t>(distance(a, b), d_bufsize - 1);
}

//! A block that consumes a little more than it was given then waits for the writer.
size_t growing_buffer::distance(unsigned ahead, unsigned behind) const
{
    const unsigned items = (ahead + d_modulus - behind) % d_modulus;
    return items < d_modulus / 2 ? items : 0;
}

/*!
 * The old ring is copied twice, to end and to begin at the write index. So the readers
 * find their items, and the writer finds what it wrote but has not yet counted.
 */
void growing_buffer::grow()
{
    gr::buffer& old = *d_rings.back();
    const size_t size = d_bufsize * ceil_pow2(ceil_div(d_wanted_depth, d_bufsize));
    const size_t bytes = d_wanted_depth > d_range.least ? size * d_sizeof_item : 0;
    static std::mutex counters_of_buffers; // which GNU Radio does not guard
    const std::lock_guard guard(counters_of_buffers);
    if (memory_added + bytes > memory_budget)
        return;
    try {
        d_rings.push_back(
            buffer_double_mapped::make_buffer(int(size), d_sizeof_item, 1, 1));
    } catch (const std::exception&) { // The stream runs on in the memory that it has.
        d_range = {};
        return;
    }
    for (const unsigned first :
         { d_write_index + d_modulus - old.bufsize(), d_write_index })
        std::copy_n(address(old, first),
                    old.bufsize() * d_sizeof_item,
                    address(*d_rings.back(), first));
    d_ring = d_rings.back().get();
    memory_added += bytes;
    d_added_bytes += bytes;
}

//! Nothing is ever written through a ring itself, so its write pointer is its start.
char* growing_buffer::address(gr::buffer& ring, unsigned index) const
{
    return static_cast<char*>(ring.write_pointer()) +
           index % ring.bufsize() * d_sizeof_item;
}

} // namespace gr::fastconv::scheduler
