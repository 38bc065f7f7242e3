// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/kernel/resampler.h>

#include "core/arguments.h"
#include "core/log.h"
#include "fir/stock_types.h"

#include <gnuradio/filter/firdes.h>

#include <numeric>

namespace gr::fastconv::kernel {
namespace {

//! The stock design. Its edges are worked out in single precision, and so must ours be.
std::vector<float>
stock_low_pass(size_t interpolation, size_t decimation, float fractional_bw)
{
    constexpr double kaiser_beta = 7, taps_per_reciprocal_width = 3.3;
    const float rate = std::min(float(interpolation) / float(decimation), 1.0F);
    const float width = rate * (0.5F - fractional_bw);
    const auto cutoff = float(rate * 0.5F - width / 2.0);

    const auto gain = double(interpolation);
    if (const double ntaps = taps_per_reciprocal_width * gain / width; ntaps > max_taps)
        refuse("the filter for {}/{} with fractional_bw {} would have {:.0f} taps, but "
               "must have at most {}",
               interpolation,
               decimation,
               fractional_bw,
               ntaps,
               max_taps);
    return gr::filter::firdes::low_pass(
        gain, gain, cutoff, width, gr::fft::window::WIN_KAISER, kaiser_beta);
}

} // namespace

template <class IN_T, class OUT_T, class TAP_T>
interp_fir_filter<IN_T, OUT_T, TAP_T>::interp_fir_filter(int interpolation,
                                                         const std::vector<TAP_T>& taps)
    : polyphase_fir<IN_T, OUT_T, TAP_T>(
          taps, { rate_factor("interpolation", interpolation), 1 })
{
}

template <class IN_T, class OUT_T, class TAP_T>
void interp_fir_filter<IN_T, OUT_T, TAP_T>::set_interpolation(int interpolation)
{
    this->set_rate({ rate_factor("interpolation", interpolation), 1 });
}

template <class IN_T, class OUT_T, class TAP_T>
struct rational_resampler<IN_T, OUT_T, TAP_T>::design {
    filter::rate_change rate;
    std::vector<TAP_T> taps;

    design(int interpolation,
           int decimation,
           const std::vector<TAP_T>& given,
           float fractional_bw,
           bool keep_transient)
    {
        // Users give sample rates here, which are within the limits only once reduced.
        const bool reduces = given.empty() && interpolation > 0 && decimation > 0;
        const int common = reduces ? std::gcd(interpolation, decimation) : 1;
        rate = { rate_factor("interpolation", interpolation / common),
                 rate_factor("decimation", decimation / common) };
        if (given.empty()) {
            if (!(fractional_bw < 0.5F))
                refuse("fractional_bw is {}, but must be below 0.5", fractional_bw);
            const auto real = stock_low_pass(rate.interpolation,
                                             rate.decimation,
                                             fractional_bw > 0 ? fractional_bw : 0.4F);
            taps.assign(real.begin(), real.end());
        } else {
            taps = coefficients("taps", given);
            if (fractional_bw > 0)
                warn("a resampler was given taps, so its fractional_bw has no effect");
        }
        rate.lead = keep_transient ? 0 : ceil_div(taps.size(), rate.interpolation) - 1;
    }
};

template <class IN_T, class OUT_T, class TAP_T>
rational_resampler<IN_T, OUT_T, TAP_T>::rational_resampler(int interpolation,
                                                           int decimation,
                                                           const std::vector<TAP_T>& taps,
                                                           float fractional_bw,
                                                           bool keep_transient)
    : rational_resampler(
          design(interpolation, decimation, taps, fractional_bw, keep_transient))
{
}

template <class IN_T, class OUT_T, class TAP_T>
rational_resampler<IN_T, OUT_T, TAP_T>::rational_resampler(const design& chosen)
    : polyphase_fir<IN_T, OUT_T, TAP_T>(chosen.taps, chosen.rate)
{
}

FASTCONV_INSTANTIATE_FIR_TYPES(interp_fir_filter);
FASTCONV_INSTANTIATE_FIR_TYPES(rational_resampler);

} // namespace gr::fastconv::kernel
