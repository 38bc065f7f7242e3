// SPDX-License-Identifier: GPL-3.0-or-later
// Checks each kind of coefficients, and finds the recursions that run it well.
#pragma once

#include "iir/recursion.h"

#include <gnuradio/fastconv/kernel/iir_coefficients.h>

namespace gr::fastconv::iir {

template <class Tap>
realisation realise(const sections<Tap>& sos);

template <class Tap>
realisation realise(const transfer_function<Tap>& taps);

realisation realise(const state_space& system);

realisation realise(const periodic_recursion& taps);

} // namespace gr::fastconv::iir
