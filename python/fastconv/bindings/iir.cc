// SPDX-License-Identifier: GPL-3.0-or-later
#include "twins.h"

#include <gnuradio/fastconv/iir_filter.h>

namespace gr::fastconv::python {
namespace {

constexpr const char* setter_doc = "Changes the coefficients. The same structure keeps "
                                   "its state, unless it is faded in.";

//! The state is shown in rows of \p columns values, or flat if that is 0.
template <class Class>
auto declare_iir(py::module_& module,
                 const std::string& name,
                 const char* doc,
                 int columns = 0)
{
    using value = typename Class::state_type::value_type;
    auto binding = declare<Class>(module, name, doc);
    def_crossfade(binding);
    binding
        .def(
            "poles",
            [](const Class& self) { return as_array(call_getter(self, &Class::poles)); },
            "The poles, but for any at the origin.")
        .def(
            "is_stable",
            [](const Class& self) { return self.is_stable(); },
            without_gil(),
            "Whether all poles lie inside the unit circle.")
        .def(
            "decimation",
            [](const Class& self) { return self.decimation(); },
            without_gil())
        .def("state",
             [columns](const Class& self) -> py::array {
                 const py::array state = as_array(call_getter(self, &Class::state));
                 return columns > 0 ? py::array(state.attr("reshape")(-1, columns))
                                    : state;
             })
        .def(
            "set_state",
            [](Class& self, array_arg state) {
                call_setter(self, &Class::set_state, flat_list_of<value>(state, "state"));
            },
            py::arg("state"));
    return binding;
}

template <class Class>
void bind_sos(py::module_& module, const std::string& suffix)
{
    using tap = typename Class::taps_type::value_type::value_type;
    declare_iir<Class>(module, "sos_filter_" + suffix, doc::sos_filter, 2)
        .def(py::init([](array_arg sos, int_arg decimation) {
                 return construct<Class>(table_of<tap>(sos, "sos"),
                                         whole(decimation, "decimation"));
             }),
             py::arg("sos"),
             py::arg("decimation") = 1)
        .def(
            "set_sos",
            [](Class& self, array_arg sos) {
                call_setter(self, &Class::set_sos, table_of<tap>(sos, "sos"));
            },
            py::arg("sos"),
            setter_doc)
        .def("sos", &Class::sos, without_gil());
}

template <class Class>
void bind_transfer_function(py::module_& module, const std::string& suffix)
{
    using tap = typename Class::taps_type::value_type;
    declare_iir<Class>(module, "iir_filter_" + suffix, doc::iir_filter)
        .def(py::init([](array_arg fftaps, array_arg fbtaps, bool oldstyle) {
                 return construct<Class>(list_of<tap>(fftaps, "fftaps"),
                                         list_of<tap>(fbtaps, "fbtaps"),
                                         oldstyle);
             }),
             py::arg("fftaps"),
             py::arg("fbtaps"),
             py::arg("oldstyle") = true)
        .def(
            "set_taps",
            [](Class& self, array_arg fftaps, array_arg fbtaps) {
                call_setter(self,
                            &Class::set_taps,
                            list_of<tap>(fftaps, "fftaps"),
                            list_of<tap>(fbtaps, "fbtaps"));
            },
            py::arg("fftaps"),
            py::arg("fbtaps"),
            setter_doc)
        .def("taps", [](const Class& self) {
            const auto taps = call_getter(self, &Class::taps);
            return std::pair(taps.fftaps, taps.fbtaps);
        });
}

//! SciPy gives B as a column, C as a row and D as a matrix of one element.
state_space read_system(array_arg A, array_arg B, array_arg C, array_arg D)
{
    const std::vector<double> direct = flat_list_of<double>(D, "D");
    if (direct.size() != 1)
        refuse_value("D", D, "one number: the filter has one input and one output");
    return { table_of<double>(A, "A"),
             flat_list_of<double>(B, "B"),
             flat_list_of<double>(C, "C"),
             direct[0] };
}

template <class Class>
void bind_state_space(py::module_& module, const std::string& suffix)
{
    declare_iir<Class>(module, "state_space_filter_" + suffix, doc::state_space_filter)
        .def(py::init([](array_arg A,
                         array_arg B,
                         array_arg C,
                         array_arg D,
                         int_arg decimation) {
                 const state_space s = read_system(A, B, C, D);
                 return construct<Class>(
                     s.A, s.B, s.C, s.D, whole(decimation, "decimation"));
             }),
             py::arg("A"),
             py::arg("B"),
             py::arg("C"),
             py::arg("D"),
             py::arg("decimation") = 1)
        .def(
            "set_matrices",
            [](Class& self, array_arg A, array_arg B, array_arg C, array_arg D) {
                const state_space s = read_system(A, B, C, D);
                call_setter(self, &Class::set_matrices, s.A, s.B, s.C, s.D);
            },
            py::arg("A"),
            py::arg("B"),
            py::arg("C"),
            py::arg("D"),
            setter_doc)
        .def("matrices", [](const Class& self) {
            const state_space s = call_getter(self, &Class::matrices);
            return std::tuple(s.A, s.B, s.C, s.D);
        });
}

template <class Class>
void bind_ptv_iir(py::module_& module, const std::string& suffix)
{
    auto binding =
        declare_iir<Class>(module, "ptv_iir_filter_" + suffix, doc::ptv_iir_filter);
    def_phase(binding);
    binding
        .def(py::init([](array_arg b, array_arg a) {
                 return construct<Class>(table_of<double>(b, "b"),
                                         table_of<double>(a, "a"));
             }),
             py::arg("b"),
             py::arg("a"))
        .def(
            "set_taps",
            [](Class& self, array_arg b, array_arg a) {
                call_setter(self,
                            &Class::set_taps,
                            table_of<double>(b, "b"),
                            table_of<double>(a, "a"));
            },
            py::arg("b"),
            py::arg("a"),
            "Changes the coefficients. The past inputs and outputs are kept.")
        .def("taps", [](const Class& self) {
            const periodic_recursion taps = call_getter(self, &Class::taps);
            return std::pair(taps.b, taps.a);
        });
}

} // namespace

void bind_iir(py::module_& module)
{
    const auto sos = FASTCONV_BINDER(bind_sos);
    for_twins<sos_filter, kernel::sos_filter, float, double>("ffd", sos);
    for_twins<sos_filter, kernel::sos_filter, gr_complex, double>("ccd", sos);
    for_twins<sos_filter, kernel::sos_filter, gr_complex, gr_complexd>("ccz", sos);

    const auto stock = FASTCONV_BINDER(bind_transfer_function);
    for_twins<iir_filter, kernel::iir_filter, float, double>("ffd", stock);
    for_twins<iir_filter, kernel::iir_filter, gr_complex, float>("ccf", stock);
    for_twins<iir_filter, kernel::iir_filter, gr_complex, double>("ccd", stock);
    for_twins<iir_filter, kernel::iir_filter, gr_complex, gr_complex>("ccc", stock);
    for_twins<iir_filter, kernel::iir_filter, gr_complex, gr_complexd>("ccz", stock);

    const auto system = FASTCONV_BINDER(bind_state_space);
    for_twins<state_space_filter, kernel::state_space_filter, float>("ffd", system);
    for_twins<state_space_filter, kernel::state_space_filter, gr_complex>("ccd", system);

    const auto periodic = FASTCONV_BINDER(bind_ptv_iir);
    for_twins<ptv_iir_filter, kernel::ptv_iir_filter, float>("ffd", periodic);
    for_twins<ptv_iir_filter, kernel::ptv_iir_filter, gr_complex>("ccd", periodic);
}

} // namespace gr::fastconv::python
