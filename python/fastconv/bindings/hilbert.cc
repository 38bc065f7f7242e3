// SPDX-License-Identifier: GPL-3.0-or-later
#include "fir.h"

#include <gnuradio/fastconv/hilbert.h>

namespace gr::fastconv::python {
namespace {

template <class Class>
void bind_filter_delay(py::module_& module)
{
    declare_with_taps<Class>(module, "filter_delay_fc", doc::filter_delay_fc)
        .def(py::init(
                 [](array_arg taps) { return construct<Class>(taps_for<Class>(taps)); }),
             py::arg("taps"));
}

template <class Class>
void bind_analytic(py::module_& module)
{
    declare_with_taps<Class>(module, "hilbert_fc", doc::hilbert_fc)
        .def(py::init([](int_arg ntaps, any_arg window, real_arg param) {
                 const int number = whole(py::getattr(window, "value", window), "window");
                 return construct<Class>(whole(ntaps, "ntaps"),
                                         fft::window::win_type(number),
                                         real(param, "param"));
             }),
             py::arg("ntaps"),
             py::arg("window") = int(fft::window::WIN_HAMMING),
             py::arg("param") = 6.76);
}

} // namespace

void bind_hilbert(py::module_& module)
{
    bind_filter_delay<filter_delay_fc>(module);
    bind_filter_delay<kernel::filter_delay_fc>(module);
    bind_analytic<hilbert_fc>(module);
    bind_analytic<kernel::hilbert_fc>(module);
}

} // namespace gr::fastconv::python
