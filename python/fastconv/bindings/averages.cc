// SPDX-License-Identifier: GPL-3.0-or-later
#include "twins.h"

#include <gnuradio/fastconv/averages.h>

namespace gr::fastconv::python {
namespace {

constexpr const char* dc_blocker_doc =
    R"(Takes the local mean off a signal, with linear phase.

The mean is two moving averages of D samples in series, or four in the long form.)";

constexpr const char* single_pole_doc =
    "y[n] = alpha x[n] + (1 - alpha) y[n-1], for each of vlen elements.";

template <class Class>
void bind_dc_blocker(py::module_& module, const std::string& suffix)
{
    declare<Class>(module, "dc_blocker_" + suffix, dc_blocker_doc)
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
    auto binding =
        declare<Class>(module, "single_pole_iir_filter_" + suffix, single_pole_doc);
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
