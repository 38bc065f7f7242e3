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
size_t arbitrary_resampler<T, TAP_T>::outputs_to_end(size_t ninputs) const
{
    return completed_by(ninputs + d_impl->running->length() - 1);
}

template <class T, class TAP_T>
void arbitrary_resampler<T, TAP_T>::rewind(int64_t ninputs)
{
    output_times& times = d_impl->times;
    times.restart_from(this->rate().lead * output_times::one_input +
                       times.fraction_without(ninputs));
    d_impl->running->clear();
}

template class arbitrary_resampler<gr_complex, gr_complex>;
template class arbitrary_resampler<gr_complex, float>;
template class arbitrary_resampler<float, float>;

} // namespace gr::fastconv::kernel
