// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// Each compiled stock block that we stand in for, and the template in interfaces.h that
// has its virtual functions.

#include <gnuradio/filter/dc_blocker_cc.h>
#include <gnuradio/filter/dc_blocker_ff.h>
#include <gnuradio/filter/fft_filter_ccc.h>
#include <gnuradio/filter/fft_filter_ccf.h>
#include <gnuradio/filter/fft_filter_fff.h>
#include <gnuradio/filter/filter_delay_fc.h>
#include <gnuradio/filter/filterbank_vcvcf.h>
#include <gnuradio/filter/fir_filter_blk.h>
#include <gnuradio/filter/freq_xlating_fir_filter.h>
#include <gnuradio/filter/hilbert_fc.h>
#include <gnuradio/filter/iir_filter_ccc.h>
#include <gnuradio/filter/iir_filter_ccd.h>
#include <gnuradio/filter/iir_filter_ccf.h>
#include <gnuradio/filter/iir_filter_ccz.h>
#include <gnuradio/filter/iir_filter_ffd.h>
#include <gnuradio/filter/interp_fir_filter.h>
#include <gnuradio/filter/mmse_resampler_cc.h>
#include <gnuradio/filter/mmse_resampler_ff.h>
#include <gnuradio/filter/pfb_arb_resampler_ccc.h>
#include <gnuradio/filter/pfb_arb_resampler_ccf.h>
#include <gnuradio/filter/pfb_arb_resampler_fff.h>
#include <gnuradio/filter/pfb_channelizer_ccf.h>
#include <gnuradio/filter/pfb_synthesizer_ccf.h>
#include <gnuradio/filter/rational_resampler.h>
#include <gnuradio/filter/single_pole_iir_filter_cc.h>
#include <gnuradio/filter/single_pole_iir_filter_ff.h>

// After 3.10.12, the two MMSE resamplers are one template.
#if __has_include(<gnuradio/filter/mmse_resampler.h>)
#define FASTCONV_MMSE_IS_A_TEMPLATE
#endif

// clang-format off
#define FASTCONV_FOR_PLAIN(X, host, name) X(host, name##_ccc) X(host, name##_ccf) X(host, name##_fff)
#define FASTCONV_FOR_MIXED(X, host, name) X(host, name##_fcc) X(host, name##_scc)
#define FASTCONV_FOR_FIR(X, host, name) \
    FASTCONV_FOR_PLAIN(X, host, name) FASTCONV_FOR_MIXED(X, host, name) X(host, name##_fsf)

#define FASTCONV_FOR_STOCK_NAMES(X) \
    FASTCONV_FOR_FIR(X, plain_fir, fir_filter) \
    FASTCONV_FOR_FIR(X, plain_fir, interp_fir_filter) \
    FASTCONV_FOR_FIR(X, rational, rational_resampler) \
    FASTCONV_FOR_PLAIN(X, threaded_fir, fft_filter) \
    FASTCONV_FOR_PLAIN(X, arbitrary, pfb_arb_resampler) \
    FASTCONV_FOR_MIXED(X, tuner, freq_xlating_fir_filter) \
    X(tuner, freq_xlating_fir_filter_ccc) X(tuner, freq_xlating_fir_filter_ccf) \
    X(tuner, freq_xlating_fir_filter_fcf) X(tuner, freq_xlating_fir_filter_scf) \
    X(iir, iir_filter_ffd) X(iir, iir_filter_ccf) X(iir, iir_filter_ccd) \
    X(iir, iir_filter_ccc) X(iir, iir_filter_ccz) \
    X(mmse, mmse_resampler_cc) X(mmse, mmse_resampler_ff) \
    X(blocker, dc_blocker_cc) X(blocker, dc_blocker_ff) \
    X(single_pole, single_pole_iir_filter_cc) X(single_pole, single_pole_iir_filter_ff) \
    X(sync_host, filter_delay_fc) X(sync_host, hilbert_fc) \
    X(channelizer, pfb_channelizer_ccf) X(synthesizer, pfb_synthesizer_ccf) \
    X(vector_bank, filterbank_vcvcf)
// clang-format on
