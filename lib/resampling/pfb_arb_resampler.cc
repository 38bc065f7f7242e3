// SPDX-License-Identifier: GPL-3.0-or-later
#include "fir/branch_taps.h"
#include "fir/stock_types.h"
#include "resampling/arbitrary_resampler.h"
#include "resampling/low_rank_phases.h"

namespace gr::fastconv::kernel {

using resampling::output_times;

template <class IN_T, class OUT_T, class TAP_T>
pfb_arb_resampler<IN_T, OUT_T, TAP_T>::pfb_arb_resampler(double rate,
                                                         const taps_type& taps,
                                                         int filter_size)
    : arbitrary_resampler<IN_T, TAP_T>(0),
      d_phases(int(in_range("filter_size", filter_size, 1, simd::most_phases)))
{
    set_rate(rate);
    set_taps(taps);
    const auto first_row = double(taps.size() / 2 % d_phases);
    this->d_impl->times.set_fraction(output_times::duration(first_row / d_phases));

    // The stock block's estimates, with its rounding to float.
    d_group_delay =
        std::llround(float(float(rate) * (double(taps_per_filter()) - 1) / 2));
    const double moved = double(d_group_delay * decimation_rate()) +
                         float(d_group_delay) * fractional_rate();
    d_phases_left_over = std::fmod(first_row + moved, d_phases) - first_row;
}

template <class IN_T, class OUT_T, class TAP_T>
void pfb_arb_resampler<IN_T, OUT_T, TAP_T>::set_taps(const taps_type& taps)
{
    auto rows = fir::branch_rows(coefficients("taps", taps), d_phases);
    const resampling::joined_taps<TAP_T> h{ taps, size_t(d_phases) };
    auto next = std::make_unique<resampling::phase_bank<IN_T, TAP_T>>(
        resampling::phase_rows<IN_T, TAP_T>(h.phases, h.length(), h),
        resampling::low_rank_shortcut<IN_T>(h, phases_a_step() / d_phases));

    const auto guard = this->lock();
    if (this->d_impl->running)
        next->continue_from(*this->d_impl->running);
    this->d_impl->running.swap(next);
    d_rows.swap(rows);
}

template <class IN_T, class OUT_T, class TAP_T>
auto pfb_arb_resampler<IN_T, OUT_T, TAP_T>::taps() const -> std::vector<taps_type>
{
    const auto guard = this->lock();
    return d_rows;
}

template <class IN_T, class OUT_T, class TAP_T>
void pfb_arb_resampler<IN_T, OUT_T, TAP_T>::print_taps() const
{
    fir::print_rows(taps());
}

template <class IN_T, class OUT_T, class TAP_T>
size_t pfb_arb_resampler<IN_T, OUT_T, TAP_T>::taps_per_filter() const
{
    const auto guard = this->lock();
    return d_rows[0].size();
}

template <class IN_T, class OUT_T, class TAP_T>
void pfb_arb_resampler<IN_T, OUT_T, TAP_T>::set_rate(double rate)
{
    this->set_step(1 / real_ratio("rate", rate));
    const auto guard = this->lock();
    d_rate = rate;
}

template <class IN_T, class OUT_T, class TAP_T>
void pfb_arb_resampler<IN_T, OUT_T, TAP_T>::set_phase(float phase)
{
    if (!(phase >= 0 && phase < 2 * pi))
        refuse("phase is {}, but must be from 0 up to 2 pi", phase);
    const auto row =
        std::min<uint64_t>(uint64_t(phase / float(2 * pi / d_phases)), d_phases - 1);

    const auto guard = this->lock();
    output_times& times = this->d_impl->times;
    const uint64_t past_row = times.fraction() * d_phases % output_times::one_input;
    times.set_fraction(ceil_div(row * output_times::one_input + past_row, d_phases) %
                       output_times::one_input);
}

template <class IN_T, class OUT_T, class TAP_T>
float pfb_arb_resampler<IN_T, OUT_T, TAP_T>::phase() const
{
    const auto guard = this->lock();
    const uint64_t row =
        this->d_impl->times.fraction() * d_phases / output_times::one_input;
    return float(row) * float(2 * pi / d_phases);
}

template <class IN_T, class OUT_T, class TAP_T>
double pfb_arb_resampler<IN_T, OUT_T, TAP_T>::phases_a_step() const
{
    const auto guard = this->lock();
    return float(d_phases) / float(d_rate);
}

template <class IN_T, class OUT_T, class TAP_T>
int64_t pfb_arb_resampler<IN_T, OUT_T, TAP_T>::decimation_rate() const
{
    return int64_t(phases_a_step());
}

template <class IN_T, class OUT_T, class TAP_T>
float pfb_arb_resampler<IN_T, OUT_T, TAP_T>::fractional_rate() const
{
    return float(std::fmod(phases_a_step(), 1));
}

template <class IN_T, class OUT_T, class TAP_T>
float pfb_arb_resampler<IN_T, OUT_T, TAP_T>::phase_offset(float freq, float fs) const
{
    return float(2 * pi * freq / fs * d_phases_left_over / d_phases);
}

FASTCONV_INSTANTIATE_PLAIN_TYPES(pfb_arb_resampler);

} // namespace gr::fastconv::kernel
