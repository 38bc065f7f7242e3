// SPDX-License-Identifier: GPL-3.0-or-later
// These instantiate a class template for the suffixes of a kind of stock filter.
#pragma once

#define FASTCONV_INSTANTIATE_PLAIN_TYPES(name)                                           \
    template class name<gr_complex, gr_complex, gr_complex>;                             \
    template class name<gr_complex, gr_complex, float>;                                  \
    template class name<float, float, float>

#define FASTCONV_INSTANTIATE_FIR_TYPES(name)                                             \
    FASTCONV_INSTANTIATE_PLAIN_TYPES(name);                                              \
    template class name<float, gr_complex, gr_complex>;                                  \
    template class name<float, int16_t, float>;                                          \
    template class name<int16_t, gr_complex, gr_complex>

#define FASTCONV_INSTANTIATE_TUNING_TYPES(name)                                          \
    template class name<gr_complex, gr_complex, gr_complex>;                             \
    template class name<gr_complex, gr_complex, float>;                                  \
    template class name<float, gr_complex, gr_complex>;                                  \
    template class name<float, gr_complex, float>;                                       \
    template class name<int16_t, gr_complex, gr_complex>;                                \
    template class name<int16_t, gr_complex, float>
