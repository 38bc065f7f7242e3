// SPDX-License-Identifier: GPL-3.0-or-later
//! Calls `X(class name, sample, coefficients, template arguments...)` for each IIR
//! filter.
// clang-format off
#pragma once

#define FASTCONV_FOR_IIR_TYPES(X)                                                    \
    X(sos_filter, float, sections<double>, float, double)                            \
    X(sos_filter, gr_complex, sections<double>, gr_complex, double)                  \
    X(sos_filter, gr_complex, sections<gr_complexd>, gr_complex, gr_complexd)        \
    X(iir_filter, float, transfer_function<double>, float, double)                   \
    X(iir_filter, gr_complex, transfer_function<float>, gr_complex, float)           \
    X(iir_filter, gr_complex, transfer_function<double>, gr_complex, double)         \
    X(iir_filter, gr_complex, transfer_function<gr_complex>, gr_complex, gr_complex) \
    X(iir_filter, gr_complex, transfer_function<gr_complexd>, gr_complex, gr_complexd) \
    X(state_space_filter, float, state_space, float)                                 \
    X(state_space_filter, gr_complex, state_space, gr_complex)                       \
    X(ptv_iir_filter, float, periodic_recursion, float)                              \
    X(ptv_iir_filter, gr_complex, periodic_recursion, gr_complex)
// clang-format on
