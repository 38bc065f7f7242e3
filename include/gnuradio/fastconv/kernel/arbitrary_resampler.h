// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/filter.h>

#include <memory>

namespace gr::fastconv::kernel {

/*!
 * What the resamplers by a real ratio share. The time of each output is kept to 2^-40
 * of an input, so rate() is only near the ratio. A new ratio holds from the next output
 * on.
 */
template <class T, class TAP_T>
class FASTCONV_API arbitrary_resampler : public typed_filter<T, T>
{
public:
    ~arbitrary_resampler() override;

protected:
    struct FASTCONV_LOCAL impl;

    //! The first output waits for \p lead more inputs.
    explicit arbitrary_resampler(size_t lead);

    //! In inputs an output.
    void set_step(double step);

    const std::unique_ptr<impl> d_impl;

private:
    void run(const void* in, size_t ninputs, void* out, size_t noutputs) override;
    void clear_state() override;
    size_t completed_by(size_t ninputs) const override;
    size_t inputs_within(size_t noutputs) const override;
    int64_t nearest_output(size_t input) const override;
    size_t outputs_to_end(size_t ninputs) const override;
    void rewind(int64_t ninputs) override;
};

/*!
 * Resamples by any \p rate with a polyphase filter of N = \p filter_size phases. With h
 * the L taps joined by straight lines,
 *
 *     y[m] = sum_k h(N (t - k)) x[k],  t = m / rate + (floor(L / 2) mod N) / N
 */
template <class IN_T, class OUT_T, class TAP_T>
class FASTCONV_API pfb_arb_resampler : public arbitrary_resampler<IN_T, TAP_T>
{
public:
    using taps_type = std::vector<TAP_T>;

    //! \copydoc gr::fastconv::pfb_arb_resampler::make
    pfb_arb_resampler(double rate, const taps_type& taps, int filter_size = 32);

    //! From the next input on. The history is kept.
    void set_taps(const taps_type& taps);

    //! A row for each phase, padded with zeros.
    std::vector<taps_type> taps() const;
    void print_taps() const;
    size_t taps_per_filter() const;

    void set_rate(double rate);

    //! Of the next output's row, from 0 up to 2 pi for a whole input.
    void set_phase(float phase);
    float phase() const;

    //! The step between outputs is decimation_rate() + fractional_rate() phases.
    int interpolation_rate() const { return d_phases; }
    int64_t decimation_rate() const;
    float fractional_rate() const;

    //! In outputs, for the rate and taps at construction.
    int64_t group_delay() const { return d_group_delay; }

    //! In radians: what group_delay() leaves over of the delay, at \p freq.
    float phase_offset(float freq, float fs) const;

private:
    double phases_a_step() const;

    const int d_phases;
    int64_t d_group_delay = 0;
    double d_phases_left_over = 0;
    double d_rate = 1;
    std::vector<taps_type> d_rows;
};

using pfb_arb_resampler_ccc = pfb_arb_resampler<gr_complex, gr_complex, gr_complex>;
using pfb_arb_resampler_ccf = pfb_arb_resampler<gr_complex, gr_complex, float>;
using pfb_arb_resampler_fff = pfb_arb_resampler<float, float, float>;

/*!
 * y[m] = x(3 + phase_shift + m resamp_ratio), interpolated from 8 samples at the nearest
 * 128th of one. The taps have the least mean square error up to a quarter of the input
 * rate.
 */
template <class T>
class FASTCONV_API mmse_resampler : public arbitrary_resampler<T, float>
{
public:
    //! \copydoc gr::fastconv::mmse_resampler::make
    mmse_resampler(float phase_shift, float resamp_ratio);

    //! The fraction of the next output's time, 0 to 1.
    void set_mu(float mu);
    float mu() const;

    void set_resamp_ratio(float resamp_ratio);
    float resamp_ratio() const;

    /*!
     * Gives the ratio at each of the next \p count inputs; one out of range changes
     * nothing. Returns how many inputs to process next, for about \p noutputs outputs.
     */
    size_t steer(const float* ratios, size_t count, size_t noutputs);
};

using mmse_resampler_cc = mmse_resampler<gr_complex>;
using mmse_resampler_ff = mmse_resampler<float>;

} // namespace gr::fastconv::kernel
