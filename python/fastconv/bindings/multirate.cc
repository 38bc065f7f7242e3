// SPDX-License-Identifier: GPL-3.0-or-later
#include "fir.h"

#include <gnuradio/fastconv/freq_xlating_fir_filter.h>
#include <gnuradio/fastconv/ptv_fir_filter.h>
#include <gnuradio/fastconv/resampler.h>

namespace gr::fastconv::python {
namespace {

template <class Class>
void bind_interpolator(py::module_& module, const std::string& suffix)
{
    auto binding =
        declare_fir<Class>(module, "interp_fir_filter_" + suffix, doc::interp_fir_filter);
    def_setter<int>(binding,
                    "set_interpolation",
                    &Class::set_interpolation,
                    "interpolation",
                    "From the next input on. The history is kept.");
    binding.def(py::init([](int_arg interpolation, array_arg taps) {
                    return construct<Class>(whole(interpolation, "interpolation"),
                                            taps_for<Class>(taps));
                }),
                py::arg("interpolation"),
                py::arg("taps"));
}

template <class Class>
void bind_resampler(py::module_& module, const std::string& suffix)
{
    declare_fir<Class>(module, "rational_resampler_" + suffix, doc::rational_resampler)
        .def(py::init([](int_arg interpolation,
                         int_arg decimation,
                         array_arg taps,
                         real_arg fractional_bw,
                         bool keep_transient) {
                 return construct<Class>(whole(interpolation, "interpolation"),
                                         whole(decimation, "decimation"),
                                         taps_for<Class>(taps),
                                         float(real(fractional_bw, "fractional_bw")),
                                         keep_transient);
             }),
             py::arg("interpolation"),
             py::arg("decimation"),
             py::arg("taps") = py::list(),
             py::arg("fractional_bw") = 0.0,
             py::arg("keep_transient") = false);
}

template <class Class>
void bind_tuning(py::module_& module, const std::string& suffix)
{
    auto binding = declare_decimator<Class>(
        module, "freq_xlating_fir_filter_" + suffix, doc::freq_xlating_fir_filter);
    def_with_in_type<int_arg, array_arg, real_arg, real_arg>(
        binding,
        suffix,
        [](int_arg decimation,
           array_arg taps,
           real_arg center_freq,
           real_arg sampling_freq,
           sample_type in_type) {
            return construct<Class>(whole(decimation, "decimation"),
                                    taps_for<Class>(taps),
                                    real(center_freq, "center_freq"),
                                    real(sampling_freq, "sampling_freq"),
                                    in_type);
        },
        py::arg("decimation"),
        py::arg("taps"),
        py::arg("center_freq"),
        py::arg("sampling_freq"));
    binding
        .def(
            "set_center_freq",
            [](Class& self, real_arg center_freq) {
                call_setter(
                    self, &Class::set_center_freq, real(center_freq, "center_freq"));
            },
            py::arg("center_freq"))
        .def("center_freq", &Class::center_freq, without_gil());
}

//! The stock block is a Python class, with attributes where others have getters.
template <class Class>
void bind_fft_tuning(py::module_& module)
{
    auto binding = declare_fir<Class>(
        module, "freq_xlating_fft_filter_ccc", doc::freq_xlating_fft_filter_ccc);
    const auto attribute = [&](const char* name, auto getter) {
        binding.def_property_readonly(
            name, [getter](const Class& self) { return call_getter(self, getter); });
    };
    attribute("decim", &Class::decimation);
    attribute("taps", &Class::taps);
    attribute("center_freq", &Class::center_freq);
    attribute("samp_rate", &Class::sampling_freq);
    def_setter<double>(
        binding, "set_center_freq", &Class::set_center_freq, "center_freq", "");
    def_setter<int>(
        binding, "set_nthreads", &Class::set_nthreads, "nthreads", "As in fft_filter.");
    binding.def(
        py::init(
            [](int_arg decim, array_arg taps, real_arg center_freq, real_arg samp_rate) {
                return construct<Class>(whole(decim, "decim"),
                                        taps_for<Class>(taps),
                                        real(center_freq, "center_freq"),
                                        real(samp_rate, "samp_rate"));
            }),
        py::arg("decim"),
        py::arg("taps"),
        py::arg("center_freq"),
        py::arg("samp_rate"));
}

template <class Class>
void bind_ptv_fir(py::module_& module, const std::string& suffix)
{
    auto binding =
        declare_fir<Class>(module, "ptv_fir_filter_" + suffix, doc::ptv_fir_filter);
    using offset = typename decltype(std::declval<Class>().offsets())::value_type;
    binding
        .def(py::init([](array_arg taps, array_arg offsets) {
                 return construct<Class>(taps_for<Class>(taps),
                                         list_of<offset>(offsets, "offsets"));
             }),
             py::arg("taps"),
             py::arg("offsets") = py::list())
        .def(
            "set_offsets",
            [](Class& self, array_arg offsets) {
                call_setter(
                    self, &Class::set_offsets, list_of<offset>(offsets, "offsets"));
            },
            py::arg("offsets"),
            "One for each row, or none. While there are offsets, the period must stay.")
        .def("offsets", &Class::offsets, without_gil());
    def_phase(binding);
}

template <class In, class Tap>
void bind_tuning_twins(py::module_& module, const char* suffix)
{
    for_twins<freq_xlating_fir_filter,
              kernel::freq_xlating_fir_filter,
              In,
              gr_complex,
              Tap>(suffix, FASTCONV_BINDER(bind_tuning));
}

} // namespace

void bind_multirate(py::module_& module)
{
    for_stock_suffixes<interp_fir_filter, kernel::interp_fir_filter>(
        FASTCONV_BINDER(bind_interpolator));
    for_stock_suffixes<rational_resampler, kernel::rational_resampler>(
        FASTCONV_BINDER(bind_resampler));
    for_plain_suffixes<ptv_fir_filter, kernel::ptv_fir_filter>(
        FASTCONV_BINDER(bind_ptv_fir));

    bind_tuning_twins<gr_complex, gr_complex>(module, "ccc");
    bind_tuning_twins<gr_complex, float>(module, "ccf");
    bind_tuning_twins<float, gr_complex>(module, "fcc");
    bind_tuning_twins<float, float>(module, "fcf");
    bind_tuning_twins<int16_t, gr_complex>(module, "scc");
    bind_tuning_twins<int16_t, float>(module, "scf");
    bind_fft_tuning<freq_xlating_fft_filter_ccc>(module);
    bind_fft_tuning<kernel::freq_xlating_fft_filter_ccc>(module);
}

} // namespace gr::fastconv::python
