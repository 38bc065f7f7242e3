// SPDX-License-Identifier: GPL-3.0-or-later
#include "twins.h"

#include <gnuradio/fastconv/averages.h>

namespace gr::fastconv::python {
namespace {

template <class Class>
void bind_dc_blocker(py::module_& module, const std::string& suffix)
{
    declare<Class>(module, "dc_blocker_" + suffix, doc::dc_blocker)
        .def(py::init([](int_arg length, bool long_form) {
                 return construct<Class>(whole(length, "D"), long_form);
             }),
             py::arg("D") = 32,
             py::arg("long_form") = true)
        .def("group_delay", &Class::group_delay);
}

template <class Class>
void bind_single_pole(py::module_& module, const std::string& suffix)
{
    auto binding = declare<Class>(
        module, "single_pole_iir_filter_" + suffix, doc::single_pole_iir_filter);
    def_setter<double>(
        binding, "set_taps", &Class::set_taps, "alpha", "The latest output is kept.");
    def_crossfade(binding);
    binding
        .def(py::init([](real_arg alpha, int_arg vlen) {
                 return construct<Class>(real(alpha, "alpha"), whole(vlen, "vlen"));
             }),
             py::arg("alpha"),
             py::arg("vlen") = 1)
        .def(
            "taps", [](const Class& self) { return self.taps(); }, without_gil());
}

} // namespace

void bind_averages(py::module_& module)
{
    for_both_samples<dc_blocker, kernel::dc_blocker>(FASTCONV_BINDER(bind_dc_blocker));
    for_both_samples<single_pole_iir_filter, kernel::single_pole_iir_filter>(
        FASTCONV_BINDER(bind_single_pole));
}

} // namespace gr::fastconv::python
