// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/filter.h>

#include <string>

namespace gr::fastconv::stock {

/*!
 * What GNU Radio would size a stock block's buffers by. Other blocks share those buffers,
 * and a program may count on their size: a wire beside a filter must hold its delay.
 */
struct buffer_needs {
    size_t history = 1;
    size_t output_multiple = 1;
    size_t inner_items = 0; //!< inputs that the buffers inside a hierarchical block hold
};

//! Of the stock block that has this name and does what \p kernel does, if there is one.
buffer_needs buffer_needs_of(const std::string& name, const kernel::filter& kernel);

//! The outputs that a stock FFT filter computes at a time.
size_t fft_outputs(size_t ntaps);

} // namespace gr::fastconv::stock
