// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

namespace gr::fastconv {

//! How an FIR filter is computed. All give the same samples, at the same moments.
enum class fir_method {
    automatic,    //!< whichever is fastest for the size of each call
    direct,       //!< the convolution sum
    overlap_save, //!< transforms of overlapping windows
    overlap_add,  //!< transforms of zero-padded blocks
    partitioned,  //!< a direct head, then delay lines of spectra
};

} // namespace gr::fastconv
