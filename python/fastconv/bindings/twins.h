// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// A kernel and its block take the same arguments, so one template binds both.

#include "arguments.h"
#include "docstrings.h"

#include <gnuradio/fastconv/filter_block.h>

namespace gr::fastconv::python {

template <class Class>
inline constexpr bool is_block = std::is_base_of_v<filter_block, Class>;

//! For a function that may wait for a running work(), and touches no Python object.
using without_gil = py::call_guard<py::gil_scoped_release>;

//! Adds a block to the module, or a kernel to its `kernel` submodule.
template <class Class>
auto declare(py::module_& module, const std::string& name, const char* doc)
{
    using base = std::conditional_t<is_block<Class>, filter_block, kernel::filter>;
    const py::object scope = is_block<Class> ? py::object(module) : module.attr("kernel");
    return py::class_<Class, base, std::shared_ptr<Class>>(scope, name.c_str(), doc);
}

template <class Class, class... Args>
std::shared_ptr<Class> construct(const Args&... args)
{
    const py::gil_scoped_release no_gil;
    if constexpr (is_block<Class>)
        return Class::make(args...);
    else
        return std::make_shared<Class>(args...);
}

//! Calls a setter without the GIL, since preparing coefficients can take a while.
template <class Class, class Setter, class... Args>
void call_setter(Class& self, Setter setter, const Args&... args)
{
    const py::gil_scoped_release no_gil;
    (self.*setter)(args...);
}

//! Calls a getter without the GIL, for a result that Python objects are then made of.
template <class Class, class Getter>
auto call_getter(const Class& self, Getter getter)
{
    const py::gil_scoped_release no_gil;
    return (self.*getter)();
}

//! Binds a setter of one \p Number, an int or a double.
template <class Number, class Binding, class Setter>
void def_setter(Binding& binding,
                const char* method,
                Setter setter,
                const char* name,
                const char* doc)
{
    constexpr bool is_whole = std::is_integral_v<Number>;
    binding.def(
        method,
        [setter, name](typename Binding::type& self,
                       std::conditional_t<is_whole, int_arg, real_arg> value) {
            call_setter(
                self, setter, Number(is_whole ? whole(value, name) : real(value, name)));
        },
        py::arg(name),
        doc);
}

template <class Binding>
void def_crossfade(Binding& binding)
{
    using Class = typename Binding::type;
    def_setter<int>(binding,
                    "set_crossfade",
                    &Class::set_crossfade,
                    "noutputs",
                    "From now on, new coefficients fade in linearly over this many "
                    "outputs; 0 to 2**24.");
    binding.def(
        "crossfade", [](const Class& self) { return self.crossfade(); }, without_gil());
}

//! Binds what periodically time-varying filters share.
template <class Binding>
void def_phase(Binding& binding)
{
    using Class = typename Binding::type;
    binding.def(
        "phase",
        [](const Class& self) { return self.phase(); },
        without_gil(),
        "The row that the next input meets.");
    def_setter<int>(binding, "set_phase", &Class::set_phase, "phase", "From 0 to P - 1.");
    if constexpr (is_block<Class>)
        binding
            .def(
                "set_phase_tag",
                [](Class& self, const std::string& key) {
                    call_setter(self, &Class::set_phase_tag, key);
                },
                py::arg("key"),
                "The sample that has a tag with this key meets row 0; '' for none.")
            .def(
                "phase_tag",
                [](const Class& self) { return self.phase_tag(); },
                without_gil());
}

//! Has for_twins() call `function<Class>(module, suffix)`.
#define FASTCONV_BINDER(function)                                                        \
    [&module](auto* type, const std::string& suffix) {                                   \
        function<std::remove_pointer_t<decltype(type)>>(module, suffix);                 \
    }

//! Calls `bind(Block, suffix)` and `bind(Kernel, suffix)`, with null pointers for the
//! types.
template <template <class...> class Block,
          template <class...>
          class Kernel,
          class... Types,
          class Bind>
void for_twins(const char* suffix, Bind bind)
{
    bind(static_cast<Block<Types...>*>(nullptr), std::string(suffix));
    bind(static_cast<Kernel<Types...>*>(nullptr), std::string(suffix));
}

template <template <class...> class Block, template <class...> class Kernel, class Bind>
void for_both_samples(Bind bind)
{
    for_twins<Block, Kernel, gr_complex>("cc", bind);
    for_twins<Block, Kernel, float>("ff", bind);
}

void bind_arbitrary_resamplers(py::module_& module);
void bind_averages(py::module_& module);
void bind_bases(py::module_& module);
void bind_banks(py::module_& module);
void bind_conversions(py::module_& module);
void bind_dft(py::module_& module);
void bind_fir(py::module_& module);
void bind_hilbert(py::module_& module);
void bind_iir(py::module_& module);
void bind_integer(py::module_& module);
void bind_multirate(py::module_& module);
void bind_stand_ins(py::module_& module);

} // namespace gr::fastconv::python
