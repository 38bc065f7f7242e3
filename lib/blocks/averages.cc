// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/averages.h>

#include "blocks/make_block.h"

namespace gr::fastconv {

template <class T>
auto dc_blocker<T>::make(int D, bool long_form) -> sptr
{
    return gnuradio::make_block_sptr<dc_blocker>(
        suffixed<T, T>("dc_blocker"),
        std::make_unique<kernel::dc_blocker<T>>(D, long_form));
}

template <class T>
auto single_pole_iir_filter<T>::make(double alpha, int vlen) -> sptr
{
    return gnuradio::make_block_sptr<single_pole_iir_filter>(
        suffixed<T, T>("single_pole_iir_filter"),
        std::make_unique<kernel::single_pole_iir_filter<T>>(alpha, vlen));
}

template class dc_blocker<gr_complex>;
template class dc_blocker<float>;
template class single_pole_iir_filter<gr_complex>;
template class single_pole_iir_filter<float>;

} // namespace gr::fastconv
