// SPDX-License-Identifier: GPL-3.0-or-later

#include "twins.h"

#include <gnuradio/fastconv/dft.h>

namespace gr::fastconv::python {

namespace {

template <class Class>
void bind_chirp_z(py::module_& module)
{
    declare<Class>(module, "chirp_z_vcc", doc::chirp_z_vcc)
        .def(py::init([](int_arg length,
                         int_arg points,
                         real_arg low_freq,
                         real_arg high_freq,
                         real_arg sampling_freq) {
                 return construct<Class>(whole(length, "length"),
                                         whole(points, "points"),
                                         real(low_freq, "low_freq"),
                                         real(high_freq, "high_freq"),
                                         real(sampling_freq, "sampling_freq"));
             }),
             py::arg("length"),
             py::arg("points"),
             py::arg("low_freq"),
             py::arg("high_freq"),
             py::arg("sampling_freq"))
        .def(
            "set_band",
            [](Class& self, real_arg low_freq, real_arg high_freq) {
                call_setter(self,
                            &Class::set_band,
                            real(low_freq, "low_freq"),
                            real(high_freq, "high_freq"));
            },
            py::arg("low_freq"),
            py::arg("high_freq"),
            "From the next vector on.")
        .def("band", &Class::band, without_gil());
}

template <class Class, class Getter>
void bind_goertzel(py::module_& module, Getter sample_rate)
{
    auto binding = declare<Class>(module, "goertzel_fc", doc::goertzel_fc);
    def_setter<double>(binding, "set_freq", &Class::set_freq, "freq", "");
    def_setter<int>(binding, "set_rate", &Class::set_rate, "rate", "");
    binding
        .def(py::init([](int_arg rate, int_arg len, real_arg freq) {
                 return construct<Class>(
                     whole(rate, "rate"), whole(len, "len"), real(freq, "freq"));
             }),
             py::arg("rate"),
             py::arg("len"),
             py::arg("freq"))
        .def("freq", &Class::freq, without_gil())
        .def("rate", sample_rate, without_gil());
}

} // namespace

void bind_dft(py::module_& module)
{
    bind_chirp_z<chirp_z_vcc>(module);
    bind_chirp_z<kernel::chirp_z_vcc>(module);
    bind_goertzel<goertzel_fc>(module, &goertzel_fc::rate);
    bind_goertzel<kernel::goertzel_fc>(module, &kernel::goertzel_fc::sample_rate);
}

} // namespace gr::fastconv::python
