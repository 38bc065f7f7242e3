// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/kernel/averages.h>

#include "core/arguments.h"
#include "simd/iir/first_order.h"

#include <algorithm>

namespace gr::fastconv::kernel {

template <class T>
single_pole_iir_filter<T>::single_pole_iir_filter(double alpha, int vlen)
    : typed_filter<T, T>({}, vlen == 1 ? 0 : vlen, vlen == 1 ? 0 : vlen),
      d_latest(in_range("vlen", vlen, 1, 1 << 24) * parts<T>)
{
    set_taps(alpha);
}

template <class T>
void single_pole_iir_filter<T>::set_taps(double alpha)
{
    const auto guard = this->lock();
    d_alpha = unit_interval("alpha", alpha);
}

template <class T>
double single_pole_iir_filter<T>::taps() const
{
    const auto guard = this->lock();
    return d_alpha;
}

template <class T>
void single_pole_iir_filter<T>::run(const void* in,
                                    size_t ninputs,
                                    void* out,
                                    size_t /*noutputs*/)
{
    simd::one_pole(static_cast<const float*>(in),
                   ninputs,
                   d_latest.size(),
                   d_alpha,
                   d_latest.data(),
                   static_cast<float*>(out));
}

template <class T>
void single_pole_iir_filter<T>::clear_state()
{
    std::fill(d_latest.begin(), d_latest.end(), 0);
}

template class single_pole_iir_filter<gr_complex>;
template class single_pole_iir_filter<float>;

} // namespace gr::fastconv::kernel
