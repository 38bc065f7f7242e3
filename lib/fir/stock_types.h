// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

//! Instantiates a class template for the six suffixes of the stock FIR filters.
#define FASTCONV_INSTANTIATE_FIR_TYPES(name)                                             \
    template class name<gr_complex, gr_complex, gr_complex>;                             \
    template class name<gr_complex, gr_complex, float>;                                  \
    template class name<float, gr_complex, gr_complex>;                                  \
    template class name<float, float, float>;                                            \
    template class name<float, int16_t, float>;                                          \
    template class name<int16_t, gr_complex, gr_complex>
