// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/kernel/iir_filter.h>

#include "core/arguments.h"
#include "core/log.h"
#include "iir/iir_types.h"
#include "iir/realise.h"
#include "iir/succession.h"

#include <atomic>

namespace gr::fastconv::kernel {

template <class T, class Coefficients>
struct iir_base<T, Coefficients>::impl {
    std::mutex setter_mutex; // one setter at a time; held while it prepares
    Coefficients coefficients;
    iir::realisation form; // of those
    iir::succession running;
    std::atomic<int> crossfade = 0;

    impl(Coefficients given, std::unique_ptr<iir::cascade> first, size_t decimation)
        : coefficients(std::move(given)),
          form(first->form()),
          running(std::move(first), parts<T>, decimation)
    {
    }

    static std::unique_ptr<iir::cascade> prepare(const Coefficients& given,
                                                 size_t decimation)
    {
        iir::realisation form = iir::realise(given);
        if (!form.is_stable())
            warn(
                fmt::format("an IIR filter is unstable: it has a pole of radius {:.9g}{}",
                            form.radius,
                            form.advice));
        return std::make_unique<iir::cascade>(std::move(form), parts<T>, decimation);
    }
};

template <class T, class Coefficients>
iir_base<T, Coefficients>::iir_base(const Coefficients& coefficients, int decimation)
    : typed_filter<T, T>({ 1, rate_factor("decimation", decimation) }),
      d_impl(std::make_unique<impl>(
          coefficients, impl::prepare(coefficients, decimation), decimation))
{
}

template <class T, class Coefficients>
iir_base<T, Coefficients>::~iir_base() = default;

template <class T, class Coefficients>
void iir_base<T, Coefficients>::set_coefficients(const Coefficients& coefficients)
{
    const std::lock_guard one_setter(d_impl->setter_mutex);
    if (coefficients == d_impl->coefficients)
        return;
    auto next = impl::prepare(coefficients, decimation());
    d_impl->coefficients = coefficients;
    d_impl->form = next->form();

    const auto guard = this->lock();
    d_impl->running.change(next, crossfade());
}

template <class T, class Coefficients>
void iir_base<T, Coefficients>::set_crossfade(int noutputs)
{
    d_impl->crossfade = crossfade_length(noutputs);
}

template <class T, class Coefficients>
int iir_base<T, Coefficients>::crossfade() const
{
    return d_impl->crossfade;
}

template <class T, class Coefficients>
Coefficients iir_base<T, Coefficients>::coefficients() const
{
    const std::lock_guard no_setter(d_impl->setter_mutex);
    return d_impl->coefficients;
}

template <class T, class Coefficients>
std::vector<gr_complexd> iir_base<T, Coefficients>::poles() const
{
    const std::lock_guard no_setter(d_impl->setter_mutex);
    return d_impl->form.poles();
}

template <class T, class Coefficients>
bool iir_base<T, Coefficients>::is_stable() const
{
    const std::lock_guard no_setter(d_impl->setter_mutex);
    return d_impl->form.is_stable();
}

template <class T, class Coefficients>
auto iir_base<T, Coefficients>::state() const -> state_type
{
    const auto guard = this->lock();
    state_type values;
    for (const gr_complexd value : d_impl->running.current().state())
        values.push_back(as<typename state_type::value_type>(value));
    return values;
}

template <class T, class Coefficients>
void iir_base<T, Coefficients>::set_state(const state_type& state)
{
    check_finite("state", state);
    const auto guard = this->lock();
    if (const size_t size = d_impl->running.current().state_size(); state.size() != size)
        refuse("state has {} values, but must have {}", state.size(), size);
    d_impl->running.current().set_state({ state.begin(), state.end() });
}

template <class T, class Coefficients>
size_t iir_base<T, Coefficients>::next_row() const
{
    const auto guard = this->lock();
    return d_impl->running.current().position() %
           d_impl->running.current().form().parts[0]->period;
}

template <class T, class Coefficients>
void iir_base<T, Coefficients>::set_next_row(int row)
{
    const auto guard = this->lock();
    const size_t period = d_impl->running.current().form().parts[0]->period;
    d_impl->running.set_position(in_range("phase", row, 0, int64_t(period) - 1));
}

template <class T, class Coefficients>
void iir_base<T, Coefficients>::run(const void* in,
                                    size_t ninputs,
                                    void* out,
                                    size_t /*noutputs*/)
{
    d_impl->running.run(static_cast<const float*>(in), ninputs, static_cast<float*>(out));
}

template <class T, class Coefficients>
void iir_base<T, Coefficients>::clear_state()
{
    d_impl->running.clear();
}

#define FASTCONV_INSTANTIATE(name, sample, coefficients, ...)                            \
    template class iir_base<sample, coefficients>;
FASTCONV_FOR_IIR_TYPES(FASTCONV_INSTANTIATE)

} // namespace gr::fastconv::kernel
