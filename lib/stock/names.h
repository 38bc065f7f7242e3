// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// The compiled stock blocks that we stand in for.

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
#define FASTCONV_MMSE_KIND template <>
#else
#define FASTCONV_MMSE_KIND
#endif

// clang-format off
#define FASTCONV_FOR_TWO(X, name, a, b, ...) X(name##_##a, __VA_ARGS__) X(name##_##b, __VA_ARGS__)
#define FASTCONV_FOR_PLAIN(X, name, ...) FASTCONV_FOR_TWO(X, name, ccc, ccf, __VA_ARGS__) X(name##_fff, __VA_ARGS__)
#define FASTCONV_FOR_FIR(X, name, ...) \
    FASTCONV_FOR_PLAIN(X, name, __VA_ARGS__) FASTCONV_FOR_TWO(X, name, fcc, scc, __VA_ARGS__) X(name##_fsf, __VA_ARGS__)

// X takes the block's name, the template in interfaces.h that has its virtual functions,
// the number of its make()'s parameters, and "template <>" if its class is made from one.
#define FASTCONV_FOR_STOCK_NAMES(X) \
    FASTCONV_FOR_FIR(X, fir_filter, plain_fir, 2, template <>) \
    FASTCONV_FOR_FIR(X, interp_fir_filter, plain_fir, 2, template <>) \
    FASTCONV_FOR_FIR(X, rational_resampler, rational, 4, template <>) \
    FASTCONV_FOR_TWO(X, freq_xlating_fir_filter, ccc, ccf, tuner, 4, template <>) \
    FASTCONV_FOR_TWO(X, freq_xlating_fir_filter, fcc, fcf, tuner, 4, template <>) \
    FASTCONV_FOR_TWO(X, freq_xlating_fir_filter, scc, scf, tuner, 4, template <>) \
    FASTCONV_FOR_PLAIN(X, fft_filter, threaded_fir, 3, ) \
    FASTCONV_FOR_PLAIN(X, pfb_arb_resampler, arbitrary, 3, ) \
    FASTCONV_FOR_TWO(X, mmse_resampler, cc, ff, mmse, 2, FASTCONV_MMSE_KIND) \
    FASTCONV_FOR_TWO(X, iir_filter, ccf, ccd, iir, 3, ) \
    FASTCONV_FOR_TWO(X, iir_filter, ccc, ccz, iir, 3, ) X(iir_filter_ffd, iir, 3, ) \
    FASTCONV_FOR_TWO(X, dc_blocker, cc, ff, blocker, 2, ) \
    FASTCONV_FOR_TWO(X, single_pole_iir_filter, cc, ff, single_pole, 2, ) \
    X(filter_delay_fc, sync_host, 1, ) X(hilbert_fc, sync_host, 3, ) \
    X(pfb_channelizer_ccf, channelizer, 3, ) X(pfb_synthesizer_ccf, synthesizer, 3, ) \
    X(filterbank_vcvcf, vector_bank, 1, )
// clang-format on
