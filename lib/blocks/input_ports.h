// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/aligned_vector.h"
#include "simd/samples/phases.h"

#include <gnuradio/gr_complex.h>
#include <gnuradio/tags.h>
#include <gnuradio/types.h>

#include <algorithm>

namespace gr::fastconv {

//! Joins a block's input ports into the one stream of items and tags that a kernel takes.
class input_ports
{
public:
    //! The items come from the first \p joined ports; several are complex channels, of
    //! which any that are not connected are silent.
    explicit input_ports(size_t joined) : d_joined(joined) {}

    size_t joined() const { return d_joined; }

    const std::byte* items(const gr_vector_const_void_star& in, size_t count)
    {
        if (d_joined == 1)
            return static_cast<const std::byte*>(in[0]);
        gr_complex* const vectors = room_for(d_gathered, count * d_joined);
        d_channels.assign(in.begin(), in.end());
        if (in.size() < d_joined)
            d_channels.resize(d_joined, room_for(d_zeros, count));
        simd::merge_phases(reinterpret_cast<const gr_complex* const*>(d_channels.data()),
                           d_joined,
                           count,
                           vectors);
        return reinterpret_cast<const std::byte*>(vectors);
    }

    //! The tags that `read(port, tags)` finds, in order of their offsets.
    template <class Read>
    const std::vector<tag_t>& tags(size_t nports, Read&& read)
    {
        read(0, d_tags);
        for (unsigned port = 1; port < nports; port++) {
            read(port, d_port_tags);
            d_tags.insert(d_tags.end(), d_port_tags.begin(), d_port_tags.end());
        }
        if (nports > 1)
            std::stable_sort(d_tags.begin(), d_tags.end(), tag_t::offset_compare);
        return d_tags;
    }

private:
    const size_t d_joined;
    gr_vector_const_void_star d_channels;
    aligned_vector<gr_complex> d_zeros, d_gathered;
    std::vector<tag_t> d_tags;
    std::vector<tag_t> d_port_tags;
};

} // namespace gr::fastconv
