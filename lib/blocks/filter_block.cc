// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/filter_block.h>

#include "blocks/streaming.h"
#include "core/arguments.h"

#include <gnuradio/io_signature.h>

namespace gr::fastconv {
namespace {

io_signature::sptr signature_of(item_format format, bool port_per_channel)
{
    const int nports = port_per_channel ? int(format.vector_length) : 1;
    return io_signature::make(nports, nports, int(format.bytes()) / nports);
}

io_signature::sptr input_signature_of(item_format format, filter_block::ports layout)
{
    if (layout == filter_block::ports::second_input)
        return io_signature::make2(1, 2, int(format.bytes()), sizeof(float));
    return signature_of(format, layout == filter_block::ports::input_channels);
}

} // namespace

filter_block::filter_block(const std::string& name,
                           std::unique_ptr<kernel::filter> kernel,
                           ports layout)
    : gr::block(name,
                input_signature_of(kernel->input_format(), layout),
                signature_of(kernel->output_format(), layout == ports::output_channels)),
      d_kernel(std::move(kernel)),
      d_streaming(std::make_unique<streaming>(*this))
{
    set_relative_rate(d_kernel->rate().interpolation, d_kernel->rate().decimation);
    set_tag_propagation_policy(TPP_CUSTOM);
    add_message_control("taps", [this](const pmt::pmt_t& value) { apply_taps(value); });
}

filter_block::~filter_block() = default;

void filter_block::reset()
{
    const std::lock_guard guard(d_streaming->mutex);
    d_kernel->reset();
}

void filter_block::set_flush(bool flush) { d_streaming->flush = flush; }

bool filter_block::flush() const { return d_streaming->flush; }

void filter_block::set_buffer_items(int nitems) { d_streaming->buffers.set(nitems); }

int filter_block::buffer_items() const { return int(d_streaming->buffers.items()); }

void filter_block::set_batch_time(double seconds)
{
    d_streaming->set_batch_time(internal::checked_batch_time(seconds));
}

double filter_block::batch_time() const { return d_streaming->batch_time(); }

void filter_block::set_taps_tag(const std::string& key)
{
    set_tag_control("taps", key, [this](const pmt::pmt_t& value) { apply_taps(value); });
}

std::string filter_block::taps_tag() const { return tag_control_key("taps"); }

void filter_block::set_length_tag(const std::string& key)
{
    const std::lock_guard guard(d_streaming->mutex);
    d_streaming->set_length_tag(key);
}

std::string filter_block::length_tag() const
{
    const std::lock_guard guard(d_streaming->mutex);
    return d_streaming->length_tag();
}

void filter_block::apply_taps(const pmt::pmt_t& /*value*/)
{
    refuse("this block has no coefficients to set");
}

size_t filter_block::take_second_input(const float*, size_t /*count*/, size_t /*room*/)
{
    throw std::logic_error("a block with a second input must take it");
}

void filter_block::add_message_control(const std::string& port, control apply)
{
    d_streaming->settings.open_port(port, std::move(apply), *this);
}

void filter_block::set_tag_control(const std::string& purpose,
                                   const std::string& key,
                                   control apply)
{
    const std::lock_guard guard(d_streaming->mutex);
    d_streaming->settings.listen(purpose, key, std::move(apply));
}

std::string filter_block::tag_control_key(const std::string& purpose) const
{
    const std::lock_guard guard(d_streaming->mutex);
    return d_streaming->settings.key(purpose);
}

void filter_block::change_and_tag(const std::function<void()>& change,
                                  const std::string& key,
                                  const pmt::pmt_t& value,
                                  int port)
{
    tag_t tag;
    tag.key = pmt::intern(key);
    tag.value = value;
    tag.srcid = d_streaming->host().alias_pmt();
    const std::lock_guard guard(d_streaming->mutex);
    change();
    d_streaming->announce({ tag, port });
}

void filter_block::change_rate(const std::function<void()>& change)
{
    const std::lock_guard guard(d_streaming->mutex);
    const auto rate = [this] {
        return double(d_kernel->rate().interpolation) /
               double(d_kernel->rate().decimation);
    };
    const double former = rate();
    change();
    d_streaming->retime(rate() / former);
    d_streaming->host().set_relative_rate(d_kernel->rate().interpolation,
                                          d_kernel->rate().decimation);
}

// The scheduler calls this just before it allocates buffers, on start() and on unlock().
bool filter_block::check_topology(int ninputs, int /*noutputs*/)
{
    const std::lock_guard guard(d_streaming->mutex);
    d_streaming->before_allocation(ninputs);
    return true;
}

bool filter_block::start()
{
    d_streaming->start();
    return gr::block::start();
}

bool filter_block::stop()
{
    const std::lock_guard guard(d_streaming->mutex);
    d_streaming->stop();
    return gr::block::stop();
}

void filter_block::forecast(int /*noutput_items*/, gr_vector_int& ninput_items_required)
{
    std::fill(ninput_items_required.begin(),
              ninput_items_required.end(),
              d_streaming->await_input() ? 1 : 0);
}

int filter_block::general_work(int noutput_items,
                               gr_vector_int& ninput_items,
                               gr_vector_const_void_star& input_items,
                               gr_vector_void_star& output_items)
{
    const int available = *std::min_element(ninput_items.begin(), ninput_items.end());
    const std::lock_guard guard(d_streaming->mutex);
    return d_streaming->work(noutput_items, available, input_items, output_items);
}

} // namespace gr::fastconv
