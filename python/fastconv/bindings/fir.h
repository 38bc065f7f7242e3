// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// The methods that all single-precision FIR filters share.

#include "twins.h"

namespace gr::fastconv::python {

template <class T>
void read_taps(py::handle value, std::vector<T>& taps)
{
    taps = list_of<T>(value, "taps");
}

template <class T>
void read_taps(py::handle value, std::vector<std::vector<T>>& taps)
{
    taps = table_of<T>(value, "taps");
}

template <class Class>
typename Class::taps_type taps_for(py::handle value)
{
    typename Class::taps_type taps;
    read_taps(value, taps);
    return taps;
}

template <class Class>
auto declare_with_taps(py::module_& module, const std::string& name, const char* doc)
{
    auto binding = declare<Class>(module, name, doc);
    binding
        .def(
            "set_taps",
            [](Class& self, array_arg taps) {
                call_setter(self, &Class::set_taps, taps_for<Class>(taps));
            },
            py::arg("taps"),
            "Changes the taps from the next input on. The input history is kept.")
        .def(
            "taps", [](const Class& self) { return self.taps(); }, without_gil());
    return binding;
}

template <class Class>
auto declare_fir(py::module_& module, const std::string& name, const char* doc)
{
    auto binding = declare_with_taps<Class>(module, name, doc);
    def_crossfade(binding);
    binding
        .def(
            "method",
            [](const Class& self) { return fir_methods[self.method()]; },
            without_gil(),
            "The method used for large calls.")
        .def(
            "block_size",
            [](const Class& self) { return self.block_size(); },
            without_gil(),
            "The new inputs in each block of that method; 0 for the direct form.")
        .def(
            "interpolation",
            [](const Class& self) { return self.interpolation(); },
            without_gil())
        .def(
            "decimation",
            [](const Class& self) { return self.decimation(); },
            without_gil());
    if constexpr (!is_block<Class>)
        binding.def(
            "engine",
            [](const Class& self) { return self.engine(); },
            without_gil(),
            "What runs the taps, in words.");
    return binding;
}

template <class Class>
auto declare_decimator(py::module_& module, const std::string& name, const char* doc)
{
    auto binding = declare_fir<Class>(module, name, doc);
    def_setter<int>(binding,
                    "set_decimation",
                    &Class::set_decimation,
                    "decimation",
                    "The history is kept, and the next input completes an output.");
    return binding;
}

inline sample_type read_in_type(py::handle value)
{
    enum class raw { fc32, cu8, sc8, sc16 };
    constexpr sample_type types[] = {
        sample_type::fc32, sample_type::cu8, sample_type::sc8, sample_type::sc16
    };
    return types[size_t(
        options<raw>{ { "fc32", "cu8", "sc8", "sc16" } }.parse(value, "in_type"))];
}

/*!
 * Binds the constructor `make(Args..., sample_type)` with these \p names. Only the
 * suffixes with complex input get that last argument, as `in_type`.
 */
template <class... Args, class Binding, class Make, class... Names>
void def_with_in_type(Binding& binding,
                      const std::string& suffix,
                      Make make,
                      Names... names)
{
    if (suffix[0] == 'c')
        binding.def(py::init([make](Args... args, text_arg in_type) {
                        return make(args..., read_in_type(in_type));
                    }),
                    names...,
                    py::arg("in_type") = "fc32");
    else
        binding.def(
            py::init([make, own = suffix[0] == 'f' ? sample_type::f32 : sample_type::s16](
                         Args... args) { return make(args..., own); }),
            names...);
}

template <template <class...> class Block, template <class...> class Kernel, class Bind>
void for_plain_suffixes(Bind bind)
{
    for_twins<Block, Kernel, gr_complex, gr_complex, gr_complex>("ccc", bind);
    for_twins<Block, Kernel, gr_complex, gr_complex, float>("ccf", bind);
    for_twins<Block, Kernel, float, float, float>("fff", bind);
}

template <template <class...> class Block, template <class...> class Kernel, class Bind>
void for_stock_suffixes(Bind bind)
{
    for_plain_suffixes<Block, Kernel>(bind);
    for_twins<Block, Kernel, float, gr_complex, gr_complex>("fcc", bind);
    for_twins<Block, Kernel, float, int16_t, float>("fsf", bind);
    for_twins<Block, Kernel, int16_t, gr_complex, gr_complex>("scc", bind);
}

} // namespace gr::fastconv::python
