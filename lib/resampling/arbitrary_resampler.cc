// SPDX-License-Identifier: GPL-3.0-or-later
#include "resampling/arbitrary_resampler.h"

namespace gr::fastconv::kernel {

using resampling::output_times;

template <class T, class TAP_T>
arbitrary_resampler<T, TAP_T>::arbitrary_resampler(size_t lead)
    : typed_filter<T, T>({ 1, 1, lead }),
      d_impl(new impl{ { lead * output_times::one_input, output_times::one_input },
                       nullptr })
{
}

template <class T, class TAP_T>
arbitrary_resampler<T, TAP_T>::~arbitrary_resampler() = default;

template <class T, class TAP_T>
void arbitrary_resampler<T, TAP_T>::set_step(double step)
{
    constexpr uint64_t scale = uint64_t(1) << 32;
    const auto guard = this->lock();
    d_impl->times.set_step(output_times::duration(step));
    this->change_rate({ scale, uint64_t(std::llround(step * scale)), this->rate().lead });
}

template <class T, class TAP_T>
void arbitrary_resampler<T, TAP_T>::run(const void* in,
                                        size_t ninputs,
                                        void* out,
                                        size_t /*noutputs*/)
{
    d_impl->running->run(
        static_cast<const T*>(in), ninputs, d_impl->times, static_cast<T*>(out));
}

template <class T, class TAP_T>
void arbitrary_resampler<T, TAP_T>::clear_state()
{
    d_impl->running->clear();
    d_impl->times.restart();
}

template <class T, class TAP_T>
size_t arbitrary_resampler<T, TAP_T>::completed_by(size_t ninputs) const
{
    return d_impl->times.completed_by(ninputs);
}

template <class T, class TAP_T>
size_t arbitrary_resampler<T, TAP_T>::inputs_within(size_t noutputs) const
{
    return d_impl->times.inputs_within(noutputs);
}

template <class T, class TAP_T>
int64_t arbitrary_resampler<T, TAP_T>::nearest_output(size_t input) const
{
    return d_impl->times.nearest(input);
}

template <class T, class TAP_T>
size_t arbitrary_resampler<T, TAP_T>::tail_outputs() const
{
    return completed_by(d_impl->running->length() - 1);
}

//! The stock blocks keep the fraction of their next output's time. They stop a step
//! early, and the polyphase one, which has no lead, an input later than that.
template <class T, class TAP_T>
void arbitrary_resampler<T, TAP_T>::rerun_as_stock()
{
    output_times& times = d_impl->times;
    const size_t lead = this->rate().lead;
    const size_t unused =
        lead > 0 ? ceil_div(times.step(), output_times::one_input)
                 : std::max<size_t>(times.step() / output_times::one_input, 1) - 1;
    times.restart_from(lead * output_times::one_input + times.fraction_without(unused));
    d_impl->running->clear();
}

template class arbitrary_resampler<gr_complex, gr_complex>;
template class arbitrary_resampler<gr_complex, float>;
template class arbitrary_resampler<float, float>;

} // namespace gr::fastconv::kernel
