// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/fir_block.h>
#include <gnuradio/fastconv/kernel/averages.h>

namespace gr::fastconv {

//! Takes the local mean off a signal. See kernel::dc_blocker.
template <class T>
class FASTCONV_API dc_blocker : public filter_block
{
public:
    using sptr = std::shared_ptr<dc_blocker>;

    /*!
     * \brief Makes a filter that removes a signal's constant part.
     *
     * \param D the length of each moving average in samples; 1 to 2^22. A longer one
     *        makes a narrower notch.
     * \param long_form whether to use four averages, for a flatter pass band, or two,
     *        for half the delay
     * \throws std::invalid_argument if an argument is out of its range
     */
    static sptr make(int D = 32, bool long_form = true);

    int group_delay() const { return kernel_as<kernel::dc_blocker<T>>().group_delay(); }

private:
    using filter_block::filter_block;
};

using dc_blocker_cc = dc_blocker<gr_complex>;
using dc_blocker_ff = dc_blocker<float>;

//! An exponential average. See kernel::single_pole_iir_filter.
template <class T>
class FASTCONV_API single_pole_iir_filter
    : public taps_block<kernel::single_pole_iir_filter<T>>
{
public:
    using sptr = std::shared_ptr<single_pole_iir_filter>;

    /*!
     * \brief Makes an exponential average.
     *
     * \param alpha the weight of the newest sample; 0 to 1
     * \param vlen the elements of each vector, which are averaged separately; 1 to 2^24
     * \throws std::invalid_argument if an argument is out of its range
     */
    static sptr make(double alpha, int vlen = 1);

    void set_crossfade(int noutputs) { this->kernel().set_crossfade(noutputs); }
    int crossfade() const { return this->kernel().crossfade(); }

private:
    using single_pole_iir_filter::taps_block::taps_block;
};

using single_pole_iir_filter_cc = single_pole_iir_filter<gr_complex>;
using single_pole_iir_filter_ff = single_pole_iir_filter<float>;

} // namespace gr::fastconv
