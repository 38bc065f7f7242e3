// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/filter_block.h>

#include "blocks/backlog.h"
#include "blocks/buffer_request.h"
#include "blocks/tag_queue.h"

#include <gnuradio/buffer_reader.h>
#include <gnuradio/io_signature.h>

#include <chrono>
#include <map>

namespace gr::fastconv {
namespace {

io_signature::sptr signature_of(item_format format, bool port_per_channel)
{
    const int nports = port_per_channel ? int(format.vector_length) : 1;
    return io_signature::make(nports, nports, int(format.bytes()) / nports);
}

} // namespace

//! The state of the stream through a block, and one call's work on it.
class filter_block::streaming
{
public:
    struct tag_control {
        pmt::pmt_t key;
        control apply;
    };

    buffer_request buffers;
    std::atomic<bool> flush = false;

    std::mutex mutex; // guards tag_controls, and is held through work()
    std::map<std::string, tag_control> tag_controls;

    explicit streaming(filter_block& block)
        : buffers(block, *block.d_kernel),
          d_block(block),
          d_kernel(*block.d_kernel),
          d_backlog(d_kernel.output_format().bytes()),
          d_tags(d_kernel.rate())
    {
    }

    void start()
    {
        const std::lock_guard guard(mutex);
        buffers.after_allocation();
        d_ended = false;
    }

    //! Whether there is work that needs no more input.
    bool can_go_on() const
    {
        if (upstream_done())
            return true;
        return holding() ? clock::now() >= d_hold_until : d_backlog.size() > 0;
    }

    int work(size_t room,
             size_t available,
             const gr_vector_const_void_star& in,
             gr_vector_void_star& out)
    {
        const std::lock_guard guard(mutex);
        size_t written = release(room, out, 0);
        size_t taken = 0;
        if (d_backlog.size() == 0 && !d_ended) {
            // One input can complete more outputs than there is room for.
            const size_t fitting =
                std::max<size_t>(d_kernel.inputs_for(room - written), written < room);
            taken = std::min(available, fitting);
            written += filter(in, taken, out, written, room - written);
            if (taken == available && upstream_done())
                end_stream();
            written += release(room - written, out, written);
        }
        if (written > 0 && taken == available && must_hold(d_released + written))
            d_backlog.retract(out, --written);
        emit_tags(written, out.size());
        return d_ended && written == 0 ? WORK_DONE : int(written);
    }

    void tag_next_output(const tag_t& tag)
    {
        d_tags.add(d_released + d_backlog.size(), tag);
    }

    //! Runs \p apply, and logs what it rejects.
    void try_control(const control& apply,
                     const pmt::pmt_t& value,
                     const char* kind,
                     const std::string& name) const
    {
        try {
            apply(value);
        } catch (const std::exception& error) {
            d_block.d_logger->warn(
                "ignored a '{:s}' {:s}: {:s}", name, kind, error.what());
        }
    }

private:
    using clock = std::chrono::steady_clock;

    //! How long an output waits for a tag that may belong on it; see must_hold().
    static constexpr std::chrono::milliseconds hold_time{ 20 };

    //! Whether some input has ended and been read to its end.
    bool upstream_done() const
    {
        const block_detail_sptr detail = d_block.detail();
        for (int port = 0; port < detail->ninputs(); port++) {
            const buffer_reader_sptr reader = detail->input(port);
            const gr::thread::scoped_lock guard(*reader->mutex());
            if (reader->done() && reader->items_available() == 0)
                return true;
        }
        return false;
    }

    size_t release(size_t room, gr_vector_void_star& out, size_t at)
    {
        const size_t count = std::min(room, d_backlog.size());
        d_backlog.release(count, out, at);
        return count;
    }

    //! Consumes \p count inputs, and returns the outputs that went straight to the port.
    size_t filter(const gr_vector_const_void_star& in,
                  size_t count,
                  gr_vector_void_star& out,
                  size_t at,
                  size_t room)
    {
        if (count == 0)
            return 0;
        const size_t in_bytes = d_kernel.input_format().bytes(),
                     out_bytes = d_kernel.output_format().bytes();
        const size_t noutputs = d_kernel.outputs_for(count);
        const bool straight = out.size() == 1 && noutputs <= room;
        const std::byte* const x = gather(in, count);
        std::byte* y = straight ? static_cast<std::byte*>(out[0]) + at * out_bytes
                                : d_backlog.append(noutputs);

        size_t done = 0;
        const auto run_until = [&](size_t end) {
            y += out_bytes *
                 d_kernel.process_items(x + done * in_bytes, end - done, y, noutputs);
            done = end;
        };
        for (const tag_t& tag : read_tags(in.size(), count)) {
            for (const auto& [purpose, handler] : tag_controls) {
                if (pmt::eq(tag.key, handler.key)) {
                    run_until(tag.offset);
                    try_control(
                        handler.apply, tag.value, "tag", pmt::symbol_to_string(tag.key));
                }
            }
            if (d_block.tag_propagation_policy() == TPP_CUSTOM) {
                d_tags.add(
                    d_tags.place_of(d_consumed + tag.offset + d_block.sample_delay(0)),
                    tag);
                d_tagged = true;
            }
        }
        run_until(count);
        d_consumed += count;
        d_block.consume_each(int(count));
        return straight ? noutputs : 0;
    }

    //! The kernel's items, which are made up of all ports if there are several.
    const std::byte* gather(const gr_vector_const_void_star& in, size_t count)
    {
        if (in.size() == 1)
            return static_cast<const std::byte*>(in[0]);
        gr_complex* const vectors = room_for(d_gathered, count * in.size());
        simd::merge_phases(reinterpret_cast<const gr_complex* const*>(in.data()),
                           in.size(),
                           count,
                           vectors);
        return reinterpret_cast<const std::byte*>(vectors);
    }

    //! The tags on the next \p count inputs, in order, with offsets from the first of
    //! them.
    const std::vector<tag_t>& read_tags(size_t nports, size_t count)
    {
        d_incoming.clear();
        for (unsigned port = 0; port < nports; port++) {
            // The reader shifts tags by the declared delay, but controls act undelayed.
            const uint64_t start =
                d_block.nitems_read(port) + d_block.detail()->input(port)->sample_delay();
            d_block.get_tags_in_range(d_port_tags, port, start, start + count);
            for (const tag_t& tag : d_port_tags)
                d_incoming.emplace_back(tag).offset -= start;
        }
        if (nports > 1)
            std::stable_sort(d_incoming.begin(), d_incoming.end(), tag_t::offset_compare);
        return d_incoming;
    }

    void end_stream()
    {
        d_ended = true;
        if (!flush)
            return;
        const std::vector<std::byte> tail = d_kernel.flush_items();
        std::copy(tail.begin(),
                  tail.end(),
                  d_backlog.append(tail.size() / d_kernel.output_format().bytes()));
        d_flushed = true;
    }

    bool holding() const { return d_backlog.size() == 1 && d_held == d_released; }

    /*!
     * A tag cannot be added to an output that has left. So on a stream that carries tags,
     * the latest output waits for more input if that could bring it one, for a moment.
     */
    bool must_hold(uint64_t noutputs)
    {
        if (!d_tagged || d_ended || d_backlog.size() > 0 ||
            !d_tags.may_claim_latest(d_consumed, noutputs, d_block.sample_delay(0)))
            return false;
        if (d_held != noutputs - 1) {
            d_held = noutputs - 1;
            d_hold_until = clock::now() + hold_time;
            d_block.set_blkd_input_timer_value(hold_time.count());
        }
        return clock::now() < d_hold_until;
    }

    void emit_tags(size_t written, size_t nports)
    {
        const uint64_t first = d_released;
        d_released += written;
        const bool last = d_ended && d_backlog.size() == 0;
        if (written > 0) {
            const uint64_t end =
                std::max(d_released, last ? d_tags.nominal_outputs(d_consumed) : 0);
            d_tags.release(end, [&](tag_t tag) {
                const uint64_t index =
                    std::clamp(tag.offset, first, d_released - 1) - first;
                for (unsigned port = 0; port < nports; port++) {
                    tag.offset = d_block.nitems_written(port) + index;
                    d_block.add_item_tag(port, tag);
                }
            });
        }
        if (last && d_flushed) { // The kernel has begun a new stream.
            d_tags.clear();
            d_consumed = d_released = 0;
            d_held = UINT64_MAX;
            d_flushed = false;
        }
    }

    filter_block& d_block;
    kernel::filter& d_kernel;
    backlog d_backlog;
    tag_queue d_tags;
    aligned_vector<gr_complex> d_gathered;
    std::vector<tag_t> d_incoming;
    std::vector<tag_t> d_port_tags;

    uint64_t d_consumed = 0; // since the start of the kernel's stream
    uint64_t d_released = 0;
    bool d_tagged = false;
    bool d_ended = false;
    bool d_flushed = false;
    uint64_t d_held = UINT64_MAX; // the latest output that had to wait
    clock::time_point d_hold_until;
};

filter_block::filter_block(const std::string& name,
                           std::unique_ptr<kernel::filter> kernel,
                           ports layout)
    : gr::block(name,
                signature_of(kernel->input_format(), layout == ports::input_channels),
                signature_of(kernel->output_format(), layout == ports::output_channels)),
      d_kernel(std::move(kernel)),
      d_streaming(std::make_unique<streaming>(*this))
{
    set_relative_rate(d_kernel->rate().interpolation, d_kernel->rate().decimation);
    set_tag_propagation_policy(TPP_CUSTOM);
    add_message_control("taps", [this](const pmt::pmt_t& value) { apply_taps(value); });
}

filter_block::~filter_block() = default;

void filter_block::set_flush(bool flush) { d_streaming->flush = flush; }

bool filter_block::flush() const { return d_streaming->flush; }

void filter_block::set_buffer_items(int nitems) { d_streaming->buffers.set(nitems); }

int filter_block::buffer_items() const { return int(d_streaming->buffers.items()); }

void filter_block::set_taps_tag(const std::string& key)
{
    set_tag_control("taps", key, [this](const pmt::pmt_t& value) { apply_taps(value); });
}

std::string filter_block::taps_tag() const { return tag_control_key("taps"); }

void filter_block::add_message_control(const std::string& port, control apply)
{
    message_port_register_in(pmt::intern(port));
    set_msg_handler(pmt::intern(port),
                    [this, port, apply = std::move(apply)](const pmt::pmt_t& message) {
                        d_streaming->try_control(apply, message, "message", port);
                    });
}

void filter_block::set_tag_control(const std::string& purpose,
                                   const std::string& key,
                                   control apply)
{
    const std::lock_guard guard(d_streaming->mutex);
    if (key.empty())
        d_streaming->tag_controls.erase(purpose);
    else
        d_streaming->tag_controls[purpose] = { pmt::intern(key), std::move(apply) };
}

std::string filter_block::tag_control_key(const std::string& purpose) const
{
    const std::lock_guard guard(d_streaming->mutex);
    const auto found = d_streaming->tag_controls.find(purpose);
    return found == d_streaming->tag_controls.end()
               ? ""
               : pmt::symbol_to_string(found->second.key);
}

void filter_block::change_and_tag(const std::function<void()>& change,
                                  const std::string& key,
                                  const pmt::pmt_t& value)
{
    tag_t tag;
    tag.key = pmt::intern(key);
    tag.value = value;
    tag.srcid = alias_pmt();
    const std::lock_guard guard(d_streaming->mutex);
    change();
    d_streaming->tag_next_output(tag);
}

// The scheduler calls this just before it allocates buffers, on start() and on unlock().
bool filter_block::check_topology(int /*ninputs*/, int /*noutputs*/)
{
    d_streaming->buffers.before_allocation();
    return true;
}

bool filter_block::start()
{
    d_streaming->start();
    return gr::block::start();
}

void filter_block::forecast(int /*noutput_items*/, gr_vector_int& ninput_items_required)
{
    std::fill(ninput_items_required.begin(),
              ninput_items_required.end(),
              d_streaming->can_go_on() ? 0 : 1);
}

int filter_block::general_work(int noutput_items,
                               gr_vector_int& ninput_items,
                               gr_vector_const_void_star& input_items,
                               gr_vector_void_star& output_items)
{
    const int available = *std::min_element(ninput_items.begin(), ninput_items.end());
    return d_streaming->work(noutput_items, available, input_items, output_items);
}

} // namespace gr::fastconv
