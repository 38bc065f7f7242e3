// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/filter_block.h>
#include <gnuradio/fastconv/kernel/arbitrary_resampler.h>

namespace gr::fastconv {

//! Resamples by any rate, with the user's filter. See kernel::pfb_arb_resampler.
template <class IN_T, class OUT_T, class TAP_T>
class FASTCONV_API pfb_arb_resampler : public filter_block
{
public:
    using sptr = std::shared_ptr<pfb_arb_resampler>;
    using taps_type = std::vector<TAP_T>;

    /*!
     * \brief Makes a polyphase filter that changes the sample rate by any ratio.
     *
     * \param rate the outputs for each input; 2^-20 to 2^20
     * \param taps a low-pass filter at filter_size times the input rate; 1 to 2^24
     *        finite values
     * \param filter_size the number of phases; 1 to 65,536
     * \throws std::invalid_argument if an argument is out of its range
     */
    static sptr make(double rate, const taps_type& taps, int filter_size = 32);

    void set_taps(const taps_type& taps) { kernel().set_taps(taps); }
    std::vector<taps_type> taps() const { return kernel().taps(); }
    void print_taps() const { kernel().print_taps(); }
    size_t taps_per_filter() const { return kernel().taps_per_filter(); }
    void set_rate(double rate)
    {
        change_rate([&] { kernel().set_rate(rate); });
    }
    void set_phase(float phase)
    {
        change_rate([&] { kernel().set_phase(phase); });
    }
    float phase() const { return kernel().phase(); }
    int interpolation_rate() const { return kernel().interpolation_rate(); }
    int64_t decimation_rate() const { return kernel().decimation_rate(); }
    float fractional_rate() const { return kernel().fractional_rate(); }
    int64_t group_delay() const { return kernel().group_delay(); }
    float phase_offset(float freq, float fs) const
    {
        return kernel().phase_offset(freq, fs);
    }

private:
    using filter_block::filter_block;
    using kernel_type = kernel::pfb_arb_resampler<IN_T, OUT_T, TAP_T>;
    kernel_type& kernel() const { return kernel_as<kernel_type>(); }
    void apply_taps(const pmt::pmt_t& value) override;
};

using pfb_arb_resampler_ccc = pfb_arb_resampler<gr_complex, gr_complex, gr_complex>;
using pfb_arb_resampler_ccf = pfb_arb_resampler<gr_complex, gr_complex, float>;
using pfb_arb_resampler_fff = pfb_arb_resampler<float, float, float>;

/*!
 * Resamples by any ratio, with a short interpolator. See kernel::mmse_resampler.
 *
 * An optional second input gives the ratio at each sample. The message port `msg_in`
 * takes a dictionary with `resamp_ratio`, `mu` or both.
 */
template <class T>
class FASTCONV_API mmse_resampler : public filter_block
{
public:
    using sptr = std::shared_ptr<mmse_resampler>;

    /*!
     * \brief Makes a short interpolator that changes the sample rate by any ratio. It
     * has no filter against aliases.
     *
     * \param phase_shift the time of the first output, as a fraction of a sample; 0 to
     *        1
     * \param resamp_ratio the inputs for each output; 2^-20 to 2^20
     * \throws std::invalid_argument if an argument is out of its range
     */
    static sptr make(float phase_shift, float resamp_ratio);

    void set_mu(float mu)
    {
        change_rate([&] { kernel().set_mu(mu); });
    }
    float mu() const { return kernel().mu(); }
    void set_resamp_ratio(float resamp_ratio)
    {
        change_rate([&] { kernel().set_resamp_ratio(resamp_ratio); });
    }
    float resamp_ratio() const { return kernel().resamp_ratio(); }

private:
    using filter_block::filter_block;
    using kernel_type = kernel::mmse_resampler<T>;
    kernel_type& kernel() const { return kernel_as<kernel_type>(); }
    void apply_message(const pmt::pmt_t& message);
    size_t take_second_input(const float* ratios, size_t count, size_t room) override
    {
        return kernel().steer(ratios, count, room);
    }
};

using mmse_resampler_cc = mmse_resampler<gr_complex>;
using mmse_resampler_ff = mmse_resampler<float>;

} // namespace gr::fastconv
