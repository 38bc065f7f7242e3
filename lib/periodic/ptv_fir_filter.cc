// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/kernel/ptv_fir_filter.h>

#include "core/arguments.h"
#include "fir/stock_types.h"

namespace gr::fastconv::kernel {

template <class IN_T, class OUT_T, class TAP_T>
ptv_fir_filter<IN_T, OUT_T, TAP_T>::ptv_fir_filter(const taps_type& taps)
    : fir_base<IN_T, OUT_T, TAP_T>(periodic_table("taps", taps), {})
{
}

template <class IN_T, class OUT_T, class TAP_T>
void ptv_fir_filter<IN_T, OUT_T, TAP_T>::set_taps(const taps_type& taps)
{
    this->set_rows(periodic_table("taps", taps));
}

FASTCONV_INSTANTIATE_PLAIN_TYPES(ptv_fir_filter);

} // namespace gr::fastconv::kernel
