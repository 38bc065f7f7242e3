// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/fir_base.h>

namespace gr::fastconv::kernel {

//! A periodically time-varying FIR filter: y[n] = sum_k taps[n % P][k] x[n - k].
template <class IN_T, class OUT_T, class TAP_T>
class FASTCONV_API ptv_fir_filter : public fir_base<IN_T, OUT_T, TAP_T>
{
public:
    //! From 1 to 65,536 rows of one length, with at most 2^24 finite values in all.
    using taps_type = std::vector<std::vector<TAP_T>>;

    explicit ptv_fir_filter(const taps_type& taps);

    //! Changes the taps from the next input on. The input history is kept, and so is n.
    void set_taps(const taps_type& taps);
    taps_type taps() const { return this->rows(); }

    //! The row that the next input meets, from 0 to P - 1.
    int phase() const { return int(this->next_row()); }
    void set_phase(int phase) { this->set_next_row(phase); }

    int interpolation() const { return 1; }
    int decimation() const { return 1; }
};

using ptv_fir_filter_ccc = ptv_fir_filter<gr_complex, gr_complex, gr_complex>;
using ptv_fir_filter_ccf = ptv_fir_filter<gr_complex, gr_complex, float>;
using ptv_fir_filter_fff = ptv_fir_filter<float, float, float>;

} // namespace gr::fastconv::kernel
