// SPDX-License-Identifier: GPL-3.0-or-later
// The parts of the IIR filters that need linear algebra.
#pragma once

#include "iir/recursion.h"

#include <gnuradio/fastconv/kernel/iir_coefficients.h>

namespace gr::fastconv::iir {

//! The matrices must have the right shapes.
realisation realise_state_space(const state_space& system);

//! The eigenvalues of what one period of the feedback rows does to the past outputs.
std::vector<complex> poles_over_period(const std::vector<std::vector<complex>>& a);

} // namespace gr::fastconv::iir
