// SPDX-License-Identifier: GPL-3.0-or-later
#include "fir.h"

#include <gnuradio/fastconv/arbitrary_resampler.h>

namespace gr::fastconv::python {
namespace {

template <class Class>
void bind_arbitrary(py::module_& module, const std::string& suffix)
{
    auto binding = declare_with_taps<Class>(
        module, "pfb_arb_resampler_" + suffix, doc::pfb_arb_resampler);
    def_setter<double>(
        binding, "set_rate", &Class::set_rate, "rate", "From the next output on.");
    def_setter<double>(binding,
                       "set_phase",
                       &Class::set_phase,
                       "ph",
                       "Of the next output, from 0 up to 2 pi for a whole input.");
    binding
        .def(py::init([](real_arg rate, array_arg taps, int_arg filter_size) {
                 return construct<Class>(real(rate, "rate"),
                                         taps_for<Class>(taps),
                                         whole(filter_size, "filter_size"));
             }),
             py::arg("rate"),
             py::arg("taps"),
             py::arg("filter_size") = 32)
        .def("print_taps", &Class::print_taps, without_gil())
        .def("taps_per_filter", &Class::taps_per_filter, without_gil())
        .def("phase", &Class::phase, without_gil())
        .def("interpolation_rate", &Class::interpolation_rate)
        .def("decimation_rate", &Class::decimation_rate, without_gil())
        .def("fractional_rate", &Class::fractional_rate, without_gil())
        .def("group_delay", &Class::group_delay, "In outputs, as constructed.")
        .def("phase_offset", &Class::phase_offset, py::arg("freq"), py::arg("fs"));
}

template <class Class>
void bind_mmse(py::module_& module, const std::string& suffix)
{
    auto binding =
        declare<Class>(module, "mmse_resampler_" + suffix, doc::mmse_resampler);
    def_setter<double>(binding,
                       "set_mu",
                       &Class::set_mu,
                       "mu",
                       "The fraction of the next output's time, 0 to 1.");
    def_setter<double>(binding,
                       "set_resamp_ratio",
                       &Class::set_resamp_ratio,
                       "resamp_ratio",
                       "In inputs an output, from the next output on.");
    binding
        .def(py::init([](real_arg phase_shift, real_arg resamp_ratio) {
                 return construct<Class>(float(real(phase_shift, "phase_shift")),
                                         float(real(resamp_ratio, "resamp_ratio")));
             }),
             py::arg("phase_shift"),
             py::arg("resamp_ratio"))
        .def("mu", &Class::mu, without_gil())
        .def("resamp_ratio", &Class::resamp_ratio, without_gil());
}

} // namespace

void bind_arbitrary_resamplers(py::module_& module)
{
    for_plain_suffixes<pfb_arb_resampler, kernel::pfb_arb_resampler>(
        FASTCONV_BINDER(bind_arbitrary));
    for_both_samples<mmse_resampler, kernel::mmse_resampler>(FASTCONV_BINDER(bind_mmse));
}

} // namespace gr::fastconv::python
