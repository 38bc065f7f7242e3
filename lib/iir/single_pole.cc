// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/kernel/averages.h>

#include "core/arguments.h"
#include "iir/fade.h"
#include "simd/iir/first_order.h"

#include <algorithm>

namespace gr::fastconv::kernel {

template <class T>
struct single_pole_iir_filter<T>::impl {
    struct pole {
        double alpha;
        std::vector<double> latest; // each float of the latest output

        void run(const float* x, size_t count, float* y)
        {
            simd::one_pole(x, count, latest.size(), alpha, latest.data(), y);
        }
    };

    double wanted; // the alpha that is current once no fade is in the way
    pole current, former;
    int crossfade = 0;
    iir::fade fade = iir::fade();
    std::vector<float> former_outputs = {};
    bool has_begun = false;

    void begin_any_change()
    {
        if (fade.left() > 0 || wanted == current.alpha)
            return;
        fade = iir::fade(has_begun ? crossfade : 0);
        if (fade.left() > 0)
            former = current;
        current.alpha = wanted;
    }
};

template <class T>
single_pole_iir_filter<T>::single_pole_iir_filter(double alpha, int vlen)
    : typed_filter<T, T>({}, vlen == 1 ? 0 : vlen, vlen == 1 ? 0 : vlen),
      d_impl(std::make_unique<impl>(impl{
          unit_interval("alpha", alpha),
          { alpha, std::vector<double>(in_range("vlen", vlen, 1, 1 << 24) * parts<T>) },
          {} }))
{
}

template <class T>
single_pole_iir_filter<T>::~single_pole_iir_filter() = default;

template <class T>
void single_pole_iir_filter<T>::set_taps(double alpha)
{
    const auto guard = this->lock();
    d_impl->wanted = unit_interval("alpha", alpha);
    if (d_impl->crossfade == 0)
        d_impl->fade = iir::fade();
    d_impl->begin_any_change();
}

template <class T>
double single_pole_iir_filter<T>::taps() const
{
    const auto guard = this->lock();
    return d_impl->wanted;
}

template <class T>
void single_pole_iir_filter<T>::set_crossfade(int noutputs)
{
    constexpr size_t blended_floats = 1024;
    const auto guard = this->lock();
    d_impl->crossfade = crossfade_length(noutputs);
    if (noutputs > 0)
        d_impl->former_outputs.resize(
            round_up(blended_floats, d_impl->current.latest.size()));
}

template <class T>
int single_pole_iir_filter<T>::crossfade() const
{
    const auto guard = this->lock();
    return d_impl->crossfade;
}

template <class T>
void single_pole_iir_filter<T>::run(const void* in,
                                    size_t ninputs,
                                    void* out,
                                    size_t /*noutputs*/)
{
    impl& self = *d_impl;
    const size_t width = self.current.latest.size();
    const auto* x = static_cast<const float*>(in);
    auto* y = static_cast<float*>(out);
    self.has_begun = true;
    while (ninputs > 0 && self.fade.left() > 0) {
        const size_t count =
            std::min({ ninputs, self.fade.left(), self.former_outputs.size() / width });
        self.former.run(x, count, self.former_outputs.data());
        self.current.run(x, count, y);
        self.fade.blend(self.former_outputs.data(), count, width, y);
        self.begin_any_change();
        x += count * width;
        y += count * width;
        ninputs -= count;
    }
    if (ninputs > 0)
        self.current.run(x, ninputs, y);
}

template <class T>
void single_pole_iir_filter<T>::clear_state()
{
    impl& self = *d_impl;
    std::fill(self.current.latest.begin(), self.current.latest.end(), 0);
    self.current.alpha = self.wanted;
    self.fade = iir::fade();
    self.has_begun = false;
}

template class single_pole_iir_filter<gr_complex>;
template class single_pole_iir_filter<float>;

} // namespace gr::fastconv::kernel
