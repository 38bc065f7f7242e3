// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/filter.h>

#include <string>

namespace gr::fastconv::stock {

//! A block's name without its suffix.
inline std::string family_of(const std::string& name)
{
    return name.substr(0, name.rfind('_'));
}

/*!
 * What GNU Radio would size a stock block's buffers by. Other blocks share those buffers,
 * and a program may count on their size: a wire beside a filter must hold its delay.
 */
struct buffer_needs {
    size_t history = 1;
    size_t output_multiple = 1;
    size_t inner_items = 0; //!< inputs that the buffers inside a hierarchical block hold
};

/*!
 * How the stock block of the same name takes part in a flowgraph, if there is one. Any of
 * our blocks gets its buffers. One that stands in for it also waits for the same input,
 * and begins a second run as it does.
 */
class namesake
{
public:
    namesake(const std::string& block_name, kernel::filter& kernel);

    void stand_in() { d_stands_in = true; }

    //! A stock block's buffers go by the taps that it was made with, or has last worked
    //! with.
    void follow_taps();
    buffer_needs buffers() const;

    void begin_run();

    //! The inputs that the stock block would wait for now; 0 if it takes any number.
    size_t awaited_inputs() const { return d_step - d_into_step; }

    //! To begin a long FFT block costs as much as to finish it, so that part may wait.
    size_t in_whole_steps(size_t available) const;

    void took(size_t ninputs);

private:
    bool is(std::string_view family) const { return d_family == family; }
    bool is_fft_filter() const
    {
        return is("fft_filter") || is("freq_xlating_fft_filter");
    }
    size_t ntaps() const;
    buffer_needs needs() const;
    void keep_what_stock_keeps();

    const std::string d_family;
    kernel::filter& d_kernel;
    buffer_needs d_needs;
    bool d_stands_in = false;
    bool d_has_run = false;
    size_t d_step = 0;      // the inputs that a stock FFT filter takes at a time
    size_t d_into_step = 0; // those taken since it would last have worked
};

} // namespace gr::fastconv::stock
