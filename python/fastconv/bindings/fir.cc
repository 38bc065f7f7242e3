// SPDX-License-Identifier: GPL-3.0-or-later
#include "fir.h"

#include <gnuradio/fastconv/fir_filter.h>

namespace gr::fastconv::python {
namespace {

template <class Class>
void bind_decimator(py::module_& module, const std::string& suffix)
{
    auto binding =
        declare_decimator<Class>(module, "fir_filter_" + suffix, doc::fir_filter);
    def_with_in_type<int_arg, array_arg, text_arg, int_arg>(
        binding,
        suffix,
        [](int_arg decimation,
           array_arg taps,
           text_arg method,
           int_arg block_size,
           sample_type in_type) {
            return construct<Class>(whole(decimation, "decimation"),
                                    taps_for<Class>(taps),
                                    fir_methods.parse(method, "method"),
                                    whole(block_size, "block_size"),
                                    in_type);
        },
        py::arg("decimation"),
        py::arg("taps"),
        py::arg("method") = "auto",
        py::arg("block_size") = 0);
}

template <class Class>
void bind_threaded(py::module_& module, const std::string& suffix)
{
    auto binding =
        declare_decimator<Class>(module, "fft_filter_" + suffix, doc::fft_filter);
    binding
        .def(py::init([](int_arg decimation, array_arg taps, int_arg nthreads) {
                 return construct<Class>(whole(decimation, "decimation"),
                                         taps_for<Class>(taps),
                                         whole(nthreads, "nthreads"));
             }),
             py::arg("decimation"),
             py::arg("taps"),
             py::arg("nthreads") = 1)
        .def("nthreads", &Class::nthreads, without_gil());
    def_setter<int>(binding, "set_nthreads", &Class::set_nthreads, "n", "From 1 to 256.");
}

} // namespace

void bind_fir(py::module_& module)
{
    for_stock_suffixes<fir_filter, kernel::fir_filter>(FASTCONV_BINDER(bind_decimator));
    for_plain_suffixes<fft_filter, kernel::fft_filter>(FASTCONV_BINDER(bind_threaded));
}

} // namespace gr::fastconv::python
