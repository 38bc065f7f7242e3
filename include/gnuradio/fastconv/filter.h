// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

/*! \file
 * Every name of gr::filter in gr::fastconv: ours where we have one, else the stock one.
 * A program then switches with `namespace filter = gr::fastconv;`.
 */

#include <gnuradio/fastconv/arbitrary_resampler.h>
#include <gnuradio/fastconv/averages.h>
#include <gnuradio/fastconv/fir_filter.h>
#include <gnuradio/fastconv/freq_xlating_fir_filter.h>
#include <gnuradio/fastconv/hilbert.h>
#include <gnuradio/fastconv/iir_filter.h>
#include <gnuradio/fastconv/resampler.h>

#include <gnuradio/filter/fft_filter.h>
#include <gnuradio/filter/filterbank.h>
#include <gnuradio/filter/filterbank_vcvcf.h>
#include <gnuradio/filter/fir_filter.h>
#include <gnuradio/filter/fir_filter_with_buffer.h>
#include <gnuradio/filter/firdes.h>
#include <gnuradio/filter/iir_filter.h>
#include <gnuradio/filter/ival_decimator.h>
#include <gnuradio/filter/mmse_fir_interpolator_cc.h>
#include <gnuradio/filter/mmse_fir_interpolator_ff.h>
#include <gnuradio/filter/mmse_interp_differentiator_cc.h>
#include <gnuradio/filter/mmse_interp_differentiator_ff.h>
#include <gnuradio/filter/pfb_channelizer_ccf.h>
#include <gnuradio/filter/pfb_decimator_ccf.h>
#include <gnuradio/filter/pfb_interpolator_ccf.h>
#include <gnuradio/filter/pfb_synthesizer_ccf.h>
#include <gnuradio/filter/pm_remez.h>
#include <gnuradio/filter/single_pole_iir.h>

// A qualified name is looked up here only if gr::fastconv itself lacks it.
namespace gr::fastconv {
using namespace gr::filter;
namespace kernel {
using namespace gr::filter::kernel;
}
} // namespace gr::fastconv
