// SPDX-License-Identifier: GPL-3.0-or-later
// Makes every buffer of the process elastic, as GNU Radio allocates it.
#include "scheduler/elastic_buffer.h"

#include <gnuradio/constants.h>
#include <gnuradio/fastconv/internal.h>

#include <mutex>

namespace gr::fastconv::scheduler {
namespace {

constexpr size_t most_bytes = 1 << 20;

std::atomic<bool> is_on = false;

//! The user's. Older releases write the size of each buffer over them.
std::vector<long> limits_of(gr::block& writer)
{
    std::vector<long> limits;
    const block_detail_sptr former = writer.detail();
    try {
        for (size_t port = 0; int(port) != writer.output_signature()->max_streams();
             port++) {
            limits.push_back(writer.max_output_buffer(port));
            if (former && int(port) < former->noutputs())
                if (const auto last =
                        std::dynamic_pointer_cast<elastic_buffer>(former->output(port));
                    last && last->explains(limits.back(), port))
                    limits.back() = -1;
        }
    } catch (const std::invalid_argument&) { // It may have any number of ports, and has
                                             // no more.
    }
    return limits;
}

//! GNU Radio would cap the writer's calls at this first size. Its pfb_decimator allocates
//! by the cap.
void lift_cap(gr::block& writer, int nitems, size_t item_bytes)
{
    if (!writer.is_set_max_noutput_items() && writer.name() != "pfb_decimator_ccf")
        writer.set_max_noutput_items(std::max(nitems, int(most_bytes / 2 / item_bytes)));
}

struct elastic_factory {
    static buffer_sptr make_buffer(int nitems,
                                   size_t item_bytes,
                                   uint64_t lcm,
                                   uint32_t multiple,
                                   const block_sptr& writer,
                                   const block_sptr& owner)
    {
        buffer_sptr plain = buffer_double_mapped::make_buffer(
            nitems, item_bytes, lcm, multiple, writer, owner);
        if (!is_on || !writer ||
            writer != owner) // Some blocks make buffers for their own use.
            return plain;
        lift_cap(*writer, nitems, item_bytes);
        return std::make_shared<elastic_buffer>(
            plain,
            elastic_buffer::terms{ most_bytes, usual_batch_time(), limits_of(*writer) });
    }
};

/*!
 * Every ordinary port refers to one object, whose name says that the buffer is ordinary
 * and whose class makes it. One of the same name and size takes its place.
 */
void take_over_allocation()
{
    using usual_type = buftype<buffer_double_mapped, buffer_double_mapped>;
    using elastic_type = buftype<buffer_double_mapped, elastic_factory>;
    static_assert(sizeof(elastic_type) == sizeof(usual_type));
    auto* const usual = const_cast<buffer_type_base*>(&buffer_double_mapped::type);
    usual->~buffer_type_base();
    new (usual) elastic_type;
}

} // namespace

void let_every_buffer_grow(bool on)
{
    is_on = on;
    static std::once_flag once;
    if (on && internal::why_buffers_are_fixed() == nullptr)
        std::call_once(once, take_over_allocation);
}

} // namespace gr::fastconv::scheduler

namespace gr::fastconv::internal {

const char* why_buffers_are_fixed()
{
    const int release = std::atoi(gr::minor_version().c_str());
    const bool known = gr::major_version() == "3" && gr::api_version() == "10" &&
                       release >= 5 && release <= 12;
    return known ? nullptr
                 : "the scheduler is known only from GNU Radio 3.10.5 to 3.10.12";
}

} // namespace gr::fastconv::internal
