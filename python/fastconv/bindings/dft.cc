// SPDX-License-Identifier: GPL-3.0-or-later

#include "twins.h"

#include <gnuradio/fastconv/dft.h>

namespace gr::fastconv::python {

namespace {

template <class Class>
void bind_chirp_z(py::module_& module)
{
    declare<Class>(module,
                   "chirp_z_vcc",
                   "Each vector gives scipy.signal.zoom_fft(x, [low_freq, high_freq], "
                   "points, fs=sampling_freq).")
        .def(py::init([](object length,
                         object points,
                         object low_freq,
                         object high_freq,
                         object sampling_freq) {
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
            [](Class& self, object low_freq, object high_freq) {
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
    auto binding = declare<Class>(
        module,
        "goertzel_fc",
        "One frequency of each block of len samples, as gnuradio.fft.goertzel_fc.");
    def_real_setter(binding, "set_freq", &Class::set_freq, "freq", "");
    def_whole_setter(binding, "set_rate", &Class::set_rate, "rate", "");
    binding
        .def(py::init([](object rate, object len, object freq) {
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
