// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/fir_block.h>
#include <gnuradio/fastconv/kernel/ptv_fir_filter.h>
#include <gnuradio/fastconv/periodic_block.h>

namespace gr::fastconv {

//! y[n] = sum_k taps[n % P][k] x[n - k] + offsets[n % P]. See kernel::ptv_fir_filter.
template <class IN_T, class OUT_T, class TAP_T>
class FASTCONV_API ptv_fir_filter
    : public periodic_block<fir_block<kernel::ptv_fir_filter<IN_T, OUT_T, TAP_T>>>
{
public:
    using sptr = std::shared_ptr<ptv_fir_filter>;

    /*!
     * \brief Makes an FIR filter whose rows of taps take turns.
     *
     * \param taps P rows of one length, with P from 1 to 65,536 and at most 2^24 finite
     *        values in all
     * \param offsets a finite value for each row, which is added to its outputs; or
     *        none
     * \throws std::invalid_argument if an argument is out of its range
     */
    static sptr make(const std::vector<std::vector<TAP_T>>& taps,
                     const std::vector<OUT_T>& offsets = {});

    void set_offsets(const std::vector<OUT_T>& offsets)
    {
        this->kernel().set_offsets(offsets);
    }
    std::vector<OUT_T> offsets() const { return this->kernel().offsets(); }

private:
    using ptv_fir_filter::periodic_block::periodic_block;
};

using ptv_fir_filter_ccc = ptv_fir_filter<gr_complex, gr_complex, gr_complex>;
using ptv_fir_filter_ccf = ptv_fir_filter<gr_complex, gr_complex, float>;
using ptv_fir_filter_fff = ptv_fir_filter<float, float, float>;

} // namespace gr::fastconv
