// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/aligned_vector.h"
#include "simd/samples/phases.h"

#include <gnuradio/gr_complex.h>
#include <gnuradio/types.h>

#include <cassert>
#include <cstring>

namespace gr::fastconv {

/*!
 * Outputs that are computed but not yet handed over: those that did not fit a call or
 * must wait, a flushed tail, or vectors of complex channels on their way to a port each.
 */
class backlog
{
public:
    explicit backlog(size_t item_bytes) : d_item_bytes(item_bytes) {}

    //! Each item is for \p nports ports, of which the last ones need not be connected.
    void set_ports(size_t nports) { d_nports = nports; }
    bool has_one_port() const { return d_nports == 1; }

    size_t size() const { return d_end - d_begin; }

    //! Room for \p count more items.
    std::byte* append(size_t count)
    {
        if (d_begin > 0) {
            std::memmove(d_bytes.data(), item(d_begin), size() * d_item_bytes);
            d_end -= d_begin;
            d_begin = 0;
        }
        room_for(d_bytes, (d_end + count) * d_item_bytes);
        d_end += count;
        return item(d_end - count);
    }

    //! Moves the oldest \p count items to the ports, from position \p at on.
    void release(size_t count, gr_vector_void_star& ports, size_t at)
    {
        if (count == 0)
            return;
        if (d_nports == 1)
            std::memcpy(static_cast<std::byte*>(ports[0]) + at * d_item_bytes,
                        item(d_begin),
                        count * d_item_bytes);
        else
            simd::split_phases(reinterpret_cast<const gr_complex*>(item(d_begin)),
                               d_nports,
                               count,
                               all_of(ports, at + count),
                               at);
        d_begin += count;
    }

    //! Takes back \p count items from position \p at of the ports on.
    void retract(size_t count, const gr_vector_void_star& ports, size_t at)
    {
        if (count == 0)
            return;
        assert(size() == 0);
        if (d_nports == 1)
            std::memcpy(append(count),
                        static_cast<const std::byte*>(ports[0]) + at * d_item_bytes,
                        count * d_item_bytes);
        else
            simd::merge_phases<gr_complex>(all_of(ports, at + count),
                                           d_nports,
                                           count,
                                           reinterpret_cast<gr_complex*>(append(count)),
                                           at);
    }

    void drop_newest(size_t count) { d_end -= count; }
    void clear() { d_begin = d_end = 0; }

private:
    std::byte* item(size_t index) { return d_bytes.data() + index * d_item_bytes; }

    gr_complex* const* all_of(const gr_vector_void_star& ports, size_t room)
    {
        d_ports.assign(ports.begin(), ports.end());
        if (ports.size() < d_nports)
            d_ports.resize(d_nports, room_for(d_unheard, room));
        return reinterpret_cast<gr_complex* const*>(d_ports.data());
    }

    const size_t d_item_bytes;
    size_t d_nports = 1;
    gr_vector_void_star d_ports;
    aligned_vector<gr_complex> d_unheard;
    aligned_vector<std::byte> d_bytes;
    size_t d_begin = 0;
    size_t d_end = 0;
};

} // namespace gr::fastconv
