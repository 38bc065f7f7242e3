// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/fir_base.h>

namespace gr::fastconv::kernel {

//! A periodically time-varying FIR filter: y[n] = sum_k taps[n % P][k] x[n - k] +
//! offsets[n % P].
template <class IN_T, class OUT_T, class TAP_T>
class FASTCONV_API ptv_fir_filter : public fir_base<IN_T, OUT_T, TAP_T>
{
public:
    using taps_type = std::vector<std::vector<TAP_T>>;

    //! \copydoc gr::fastconv::ptv_fir_filter::make
    explicit ptv_fir_filter(const taps_type& taps,
                            const std::vector<OUT_T>& offsets = {});

    //! Changes the taps from the next input on. The input history is kept, and so is n.
    //! While there are offsets, the period must stay.
    void set_taps(const taps_type& taps);
    taps_type taps() const { return this->rows(); }

    //! From the next output on, with no fade.
    void set_offsets(const std::vector<OUT_T>& offsets);
    std::vector<OUT_T> offsets() const;

    //! The row that the next input meets, from 0 to P - 1.
    int phase() const { return int(this->next_row()); }
    void set_phase(int phase) { this->set_next_row(phase); }

    int interpolation() const { return 1; }
    int decimation() const { return 1; }

private:
    void run(const void* in, size_t ninputs, void* out, size_t noutputs) override;

    std::mutex d_setter_mutex; // keeps the offsets in step with the rows
    size_t d_period;
    std::vector<OUT_T> d_offsets; // whole periods, enough to be added in vectors
};

using ptv_fir_filter_ccc = ptv_fir_filter<gr_complex, gr_complex, gr_complex>;
using ptv_fir_filter_ccf = ptv_fir_filter<gr_complex, gr_complex, float>;
using ptv_fir_filter_fff = ptv_fir_filter<float, float, float>;

} // namespace gr::fastconv::kernel
