// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "row.h"

namespace bench {

//! What this core can do at most, with the instruction set in use.
struct core_limits {
    double multiply_adds; //!< of floats, a second
    double bytes;         //!< read plus written by a copy of a large call, a second

    //! Measured on the first call.
    static const core_limits& measured();
};

/*!
 * The lesser work of the direct form and of radix-2 overlap-save at its best length, for
 * complex samples. A frame of \p inputs inputs gives \p outputs outputs, each of \p ntaps
 * taps.
 */
work fir_work(size_t ntaps,
              size_t inputs = 1,
              size_t outputs = 1,
              bool complex_taps = false);

} // namespace bench
