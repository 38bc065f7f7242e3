// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "signals.h"

#include <gnuradio/block.h>
#include <gnuradio/block_detail.h>
#include <gnuradio/buffer.h>
#include <gnuradio/buffer_reader.h>

namespace bench {

//! Room for the history that stock blocks read beyond a call's inputs.
inline constexpr size_t slack = 4096;

//! A block reports what it consumes to a reader, so it needs one.
inline void attach_buffer(const gr::block_sptr& block,
                          size_t nitems,
                          size_t item_bytes,
                          unsigned ninputs = 1)
{
    const gr::block_detail_sptr detail = gr::make_block_detail(ninputs, 1);
    const gr::buffer_sptr buffer =
        gr::make_buffer(int(nitems), item_bytes, 1, 1, block, block);
    for (unsigned port = 0; port < ninputs; port++)
        detail->set_input(port, gr::buffer_add_reader(buffer, 0, block));
    detail->set_output(0, buffer);
    block->set_detail(detail);
}

//! A block's work(), with no scheduler, on \p call inputs that give \p noutputs outputs.
//! Each of \p nports inputs has that many.
template <class Buffers>
contender block_work(std::string name,
                     role part,
                     const gr::block_sptr& block,
                     const Buffers& data,
                     size_t call,
                     size_t noutputs,
                     unsigned nports = 1)
{
    attach_buffer(block, call + slack, sizeof(*data.in()), nports);
    gr_vector_const_void_star ports;
    for (unsigned port = 0; port < nports; port++)
        ports.push_back(data.in() + port * (call + slack));
    return { std::move(name), part, [=] {
                gr_vector_int available(nports, int(call + slack));
                gr_vector_const_void_star in = ports;
                gr_vector_void_star out = { data.out() };
                return call * block->general_work(int(noutputs), available, in, out) /
                       noutputs;
            } };
}

template <class Buffers>
contender
stock_work(const gr::block_sptr& block, const Buffers& data, size_t call, size_t noutputs)
{
    return block_work("stock", role::peer, block, data, call, noutputs);
}

//! Our block beside the stock one, on large calls, at \p rate outputs an input.
template <class In, class Out = In>
race beside_stock(const gr::block_sptr& our_block,
                  const gr::block_sptr& stock_block,
                  double rate = 1)
{
    const auto call = size_t(large_call / std::max(rate, 1.0)),
               noutputs = size_t(double(call) * rate);
    const buffers<In, Out> data(call + slack, noutputs + slack);
    return { { block_work("ours", role::ours, our_block, data, call, noutputs),
               stock_work(stock_block, data, call, noutputs) } };
}

} // namespace bench
