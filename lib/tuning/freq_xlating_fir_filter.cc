// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/kernel/freq_xlating_fir_filter.h>

#include "core/arguments.h"
#include "fir/stock_types.h"
#include "tuning/channel_tuning.h"

#include <algorithm>
#include <optional>

namespace gr::fastconv::kernel {

template <class IN_T, class OUT_T, class TAP_T>
struct freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>::mixer {
    double sampling_freq = 1;
    double center_freq = 0;
    bool centred = true;
    tuning::oscillator oscillator{ 0 };
    std::optional<tuning::angle> phase; // none before the first sample

    std::mutex taps_mutex; // keeps ntaps in step with the filter
    size_t ntaps = 0;
    aligned_vector<gr_complex> mixed;

    long double turns_a_sample(double frequency) const
    {
        return tuning::tuning_turns(frequency, sampling_freq);
    }
};

template <class IN_T, class OUT_T, class TAP_T>
freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>::freq_xlating_fir_filter(
    int decimation,
    const taps_type& taps,
    double center_freq,
    double sampling_freq,
    sample_type in_type)
    : freq_xlating_fir_filter(decimation, taps, center_freq, sampling_freq, true)
{
    this->convert_from(in_type);
}

template <class IN_T, class OUT_T, class TAP_T>
freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>::freq_xlating_fir_filter(
    int decimation,
    const taps_type& taps,
    double center_freq,
    double sampling_freq,
    bool centred)
    : typed_filter<IN_T, OUT_T>({ 1, rate_factor("decimation", decimation) }),
      d_filter(decimation, taps),
      d_mixer(std::make_unique<mixer>())
{
    d_mixer->sampling_freq = nonzero("sampling_freq", sampling_freq);
    d_mixer->centred = centred;
    set_center_freq(center_freq);
    set_taps(taps);
}

template <class IN_T, class OUT_T, class TAP_T>
freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>::~freq_xlating_fir_filter() = default;

template <class IN_T, class OUT_T, class TAP_T>
void freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>::set_center_freq(double center_freq)
{
    finite_number("center_freq", center_freq);
    tuning::oscillator next(tuning::angle_of(d_mixer->turns_a_sample(center_freq)));

    const auto guard = this->lock();
    d_mixer->center_freq = center_freq;
    std::swap(d_mixer->oscillator, next);
}

template <class IN_T, class OUT_T, class TAP_T>
double freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>::center_freq() const
{
    const auto guard = this->lock();
    return d_mixer->center_freq;
}

template <class IN_T, class OUT_T, class TAP_T>
double freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>::sampling_freq() const
{
    return d_mixer->sampling_freq;
}

template <class IN_T, class OUT_T, class TAP_T>
void freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>::set_taps(const taps_type& taps)
{
    const std::lock_guard one_setter(d_mixer->taps_mutex);
    d_filter.set_taps(taps);
    aligned_vector<gr_complex> piece(tuning::mixed_piece(taps.size(), block_size()));

    const auto guard = this->lock();
    d_mixer->ntaps = taps.size();
    d_mixer->mixed.swap(piece);
}

template <class IN_T, class OUT_T, class TAP_T>
void freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>::set_decimation(int decimation)
{
    const auto guard = this->lock();
    if (decimation == d_filter.decimation())
        return;
    d_filter.set_decimation(decimation);
    this->change_rate(d_filter.rate());
}

template <class IN_T, class OUT_T, class TAP_T>
void freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>::run(const void* in,
                                                      size_t ninputs,
                                                      void* out,
                                                      size_t /*noutputs*/)
{
    mixer& m = *d_mixer;
    if (!m.phase)
        m.phase = tuning::angle_of(m.turns_a_sample(m.center_freq) *
                                   (m.centred ? m.ntaps - 1 : 0) / 2);

    const auto* x = static_cast<const IN_T*>(in);
    auto* y = static_cast<gr_complex*>(out);
    gr_complex* const mixed = m.mixed.data();
    for (size_t done = 0; done < ninputs; done += m.mixed.size()) {
        const size_t count = std::min(m.mixed.size(), ninputs - done);
        if constexpr (!std::is_integral_v<IN_T>) {
            m.oscillator.mix(*m.phase, x + done, count, mixed);
        } else {
            std::copy_n(x + done, count, mixed);
            m.oscillator.mix(*m.phase, mixed, count, mixed);
        }
        y += d_filter.process(mixed, count, y);
    }
}

template <class IN_T, class OUT_T, class TAP_T>
void freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>::clear_state()
{
    d_filter.reset();
    d_mixer->phase.reset();
}

template <class IN_T, class OUT_T, class TAP_T>
size_t freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>::response_length() const
{
    return d_mixer->ntaps;
}

template <class IN_T, class OUT_T, class TAP_T>
void freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>::rewind(int64_t ninputs)
{
    if (d_mixer->phase)
        *d_mixer->phase -= d_mixer->oscillator.step() * ninputs;
    d_filter.reset();
    this->resume_at(0, 0);
}

FASTCONV_INSTANTIATE_TUNING_TYPES(freq_xlating_fir_filter);

} // namespace gr::fastconv::kernel
