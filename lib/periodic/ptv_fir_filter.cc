// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/kernel/ptv_fir_filter.h>

#include "core/arguments.h"
#include "fir/stock_types.h"
#include "simd/samples/accumulate.h"

namespace gr::fastconv::kernel {

template <class IN_T, class OUT_T, class TAP_T>
ptv_fir_filter<IN_T, OUT_T, TAP_T>::ptv_fir_filter(const taps_type& taps,
                                                   const std::vector<OUT_T>& offsets)
    : fir_base<IN_T, OUT_T, TAP_T>(periodic_table("taps", taps), {}),
      d_period(taps.size())
{
    set_offsets(offsets);
}

template <class IN_T, class OUT_T, class TAP_T>
void ptv_fir_filter<IN_T, OUT_T, TAP_T>::set_taps(const taps_type& taps)
{
    const std::lock_guard one_setter(d_setter_mutex);
    if (!d_offsets.empty() && taps.size() != d_period)
        refuse("taps has {} rows, but there are {} offsets; first set those to none",
               taps.size(),
               d_period);
    this->set_rows(periodic_table("taps", taps));
    const auto guard = this->lock();
    d_period = taps.size();
}

template <class IN_T, class OUT_T, class TAP_T>
void ptv_fir_filter<IN_T, OUT_T, TAP_T>::set_offsets(const std::vector<OUT_T>& offsets)
{
    constexpr size_t least_length = 512;
    const std::lock_guard one_setter(d_setter_mutex);
    if (!offsets.empty() && offsets.size() != d_period)
        refuse("offsets has {} values, but must have none or {}, one for each row",
               offsets.size(),
               d_period);
    check_finite("offsets", offsets);
    std::vector<OUT_T> repeated;
    while (!offsets.empty() && repeated.size() < least_length)
        repeated.insert(repeated.end(), offsets.begin(), offsets.end());

    const auto guard = this->lock();
    d_offsets.swap(repeated);
}

template <class IN_T, class OUT_T, class TAP_T>
std::vector<OUT_T> ptv_fir_filter<IN_T, OUT_T, TAP_T>::offsets() const
{
    const auto guard = this->lock();
    return { d_offsets.begin(),
             d_offsets.begin() + std::min(d_period, d_offsets.size()) };
}

template <class IN_T, class OUT_T, class TAP_T>
void ptv_fir_filter<IN_T, OUT_T, TAP_T>::run(const void* in,
                                             size_t ninputs,
                                             void* out,
                                             size_t noutputs)
{
    size_t row = d_offsets.empty() ? 0 : this->row_at_hand();
    ptv_fir_filter::fir_base::run(in, ninputs, out, noutputs);
    for (size_t done = 0; done < noutputs && !d_offsets.empty(); row = 0) {
        const size_t count = std::min(noutputs - done, d_offsets.size() - row);
        simd::accumulate(&d_offsets[row], count, static_cast<OUT_T*>(out) + done);
        done += count;
    }
}

FASTCONV_INSTANTIATE_PLAIN_TYPES(ptv_fir_filter);

} // namespace gr::fastconv::kernel
