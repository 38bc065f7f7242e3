// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "iir/recursion.h"

#include <array>

namespace gr::fastconv::iir {

using wide_complex = std::complex<long double>;

//! c[0] + c[1] / z + c[2] / z^2
using quadratic = std::array<wide_complex, 3>;

struct section {
    quadratic b;
    quadratic a; //!< a[0] is 1
};

//! Appends the sections to \p form, in small groups, and gives it their poles.
void add_sections(realisation& form,
                  const std::vector<section>& sections,
                  bool complex_valued);

} // namespace gr::fastconv::iir
