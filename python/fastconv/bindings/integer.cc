// SPDX-License-Identifier: GPL-3.0-or-later
#include "twins.h"

#include <gnuradio/fastconv/integer_filter.h>
#include <gnuradio/fastconv/number_theory.h>

namespace gr::fastconv::python {
namespace {

const options<sample_type> types{
    { "s8", "s16", "s32", "s64", "sc8", "sc16", "sc32", "sc64", "f32", "fc32" }
};
const options<rounding_mode> roundings{ { "floor", "half_up", "half_even" } };
const options<overflow_mode> overflows{ { "refuse", "saturate", "wrap" } };
const options<sample_coding> codings{ { "twos", "odd" } };
const options<integer_method> methods{
    { "auto", "direct", "prime", "fermat", "mersenne", "rectangular" }
};

const std::string fixed_doc = R"(
taps: integers of up to 32 bits, or complex ones; see fastconv.quantize.
in_type: "s8", "s16", "s32", "sc8" or "sc16".
out_type: "s8" to "s64", "sc8" to "sc64", "f32" or "fc32"; "auto" is "s64" or "sc64".
shift: the exact sum is divided by 2**shift.
rounding: "floor", "half_up" or "half_even".
overflow: "refuse" fails here if any input could overflow; or "saturate" or "wrap".
)";

const std::string ntt_doc = "An exact FIR filter for integers.\n" + fixed_doc +
                            R"(method: "auto", "direct", "prime" or "fermat".)";

const std::string cyclic_doc =
    "Exact cyclic convolution of vectors as long as the taps.\n" + fixed_doc +
    R"(method: "auto", "prime", "fermat", "mersenne" or "rectangular".)";

const std::string da_fir_doc =
    "An exact FIR filter by table look-up on bit planes.\n" + fixed_doc +
    R"(input_bits: the width of a sample; 0 for that of in_type. Others are clamped and counted.
coding: "twos", or "odd" if a sample v stands for 2v + 1.
table_bits: the taps for each table; 0 chooses.)";

constexpr const char* da_iir_doc = R"(A fixed-point recursion by table look-up:

    y[n] = Q((sum_k b[k] x[n-k] - sum_{l>0} a[l] y[n-l]) / a[0])

a[0] is a power of two, and the quantised y is fed back. Rows of b and a make a cascade.)";

//! Real numbers, complex numbers, or pairs of parts.
integer_taps read_taps(py::handle value)
{
    check_length(value, "taps");
    const py::array array = numeric_array(value, "taps", true);
    if (array.dtype().kind() == 'c')
        return { list_of<int32_t>(array.attr("real"), "taps"),
                 list_of<int32_t>(array.attr("imag"), "taps") };
    if (array.ndim() != 2 || array.shape(1) != 2)
        return list_of<int32_t>(array, "taps");
    const py::object parts = array.attr("T");
    return { list_of<int32_t>(parts[py::int_(0)], "taps"),
             list_of<int32_t>(parts[py::int_(1)], "taps") };
}

py::list show_taps(const integer_taps& taps)
{
    std::vector<gr_complexd> joined;
    for (size_t k = 0; k < taps.imag.size(); k++)
        joined.emplace_back(taps.real[k], taps.imag[k]);
    return joined.empty() ? py::cast(taps.real) : py::cast(joined);
}

fixed_point read_format(text_arg in_type,
                        text_arg out_type,
                        int_arg decimation,
                        int_arg shift,
                        text_arg rounding,
                        text_arg overflow)
{
    const bool chosen =
        py::isinstance<py::str>(out_type) && out_type.cast<std::string>() == "auto";
    return { types.parse(in_type, "in_type"),
             chosen ? std::nullopt : std::optional(types.parse(out_type, "out_type")),
             whole(decimation, "decimation"),
             whole(shift, "shift"),
             roundings.parse(rounding, "rounding"),
             overflows.parse(overflow, "overflow") };
}

py::int_ to_python(uint128 value)
{
    return py::int_(uint64_t(value >> 64)) << py::int_(64) | py::int_(uint64_t(value));
}

uint128 read_natural(py::handle value, const char* name)
{
    const py::int_ number = PyIndex_Check(value.ptr())
                                ? py::int_(py::reinterpret_borrow<py::object>(value))
                                : py::int_(whole(value, name));
    if (number < py::int_(0) || number > to_python(uint128(1) << 80))
        refuse_value(name, value, "positive, and at most 2^80");
    return uint128((number >> py::int_(64)).cast<uint64_t>()) << 64 |
           (number & py::int_(UINT64_MAX)).cast<uint64_t>();
}

py::array show_tables(const std::vector<std::vector<int64_t>>& tables)
{
    py::list rows;
    for (const std::vector<int64_t>& table : tables)
        rows.append(as_array(table));
    return py::module_::import("numpy").attr("stack")(rows);
}

template <class Class>
auto declare_exact(py::module_& module, const char* name, const std::string& doc)
{
    auto binding = declare<Class>(module, name, doc.c_str());
    binding
        .def(
            "set_taps",
            [](Class& self, array_arg taps) {
                call_setter(self, &Class::set_taps, read_taps(taps));
            },
            py::arg("taps"),
            "Changes the taps from the next input on, or refuses those it cannot do "
            "exactly.")
        .def("taps",
             [](const Class& self) { return show_taps(call_getter(self, &Class::taps)); })
        .def(
            "decimation",
            [](const Class& self) { return self.decimation(); },
            without_gil())
        .def(
            "overflows",
            [](const Class& self) { return self.overflows(); },
            without_gil(),
            "The outputs that saturated or wrapped.");
    return binding;
}

template <class Class>
auto declare_transforming(py::module_& module, const char* name, const std::string& doc)
{
    auto binding = declare_exact<Class>(module, name, doc);
    binding
        .def(
            "method",
            [](const Class& self) { return methods[self.method()]; },
            without_gil(),
            "The method used for large calls.")
        .def(
            "modulus",
            [](const Class& self) {
                return to_python(call_getter(self, &Class::modulus));
            },
            "The transform's modulus, or 0 if it has none.")
        .def(
            "transform_length",
            [](const Class& self) { return self.transform_length(); },
            without_gil(),
            "The points of a spectrum, or 0 if there is no transform.");
    return binding;
}

template <class Class>
void bind_ntt(py::module_& module)
{
    declare_transforming<Class>(module, "ntt_filter", ntt_doc)
        .def(
            py::init([](array_arg taps,
                        text_arg in_type,
                        text_arg out_type,
                        int_arg decimation,
                        int_arg shift,
                        text_arg rounding,
                        text_arg overflow,
                        text_arg method) {
                return construct<Class>(
                    read_taps(taps),
                    read_format(in_type, out_type, decimation, shift, rounding, overflow),
                    methods.parse(method, "method"));
            }),
            py::arg("taps"),
            py::arg("in_type") = "s16",
            py::arg("out_type") = "auto",
            py::arg("decimation") = 1,
            py::arg("shift") = 0,
            py::arg("rounding") = "floor",
            py::arg("overflow") = "refuse",
            py::arg("method") = "auto");
}

template <class Class>
void bind_cyclic(py::module_& module)
{
    declare_transforming<Class>(module, "cyclic_convolver", cyclic_doc)
        .def(py::init([](array_arg taps,
                         text_arg in_type,
                         text_arg out_type,
                         int_arg shift,
                         text_arg rounding,
                         text_arg overflow,
                         text_arg method) {
                 return construct<Class>(
                     read_taps(taps),
                     read_format(
                         in_type, out_type, py::int_(1), shift, rounding, overflow),
                     methods.parse(method, "method"));
             }),
             py::arg("taps"),
             py::arg("in_type") = "s16",
             py::arg("out_type") = "auto",
             py::arg("shift") = 0,
             py::arg("rounding") = "floor",
             py::arg("overflow") = "refuse",
             py::arg("method") = "auto");
}

template <class Class>
void bind_da_fir(py::module_& module)
{
    declare_exact<Class>(module, "da_fir_filter", da_fir_doc)
        .def(
            py::init([](array_arg taps,
                        text_arg in_type,
                        text_arg out_type,
                        int_arg decimation,
                        int_arg shift,
                        text_arg rounding,
                        text_arg overflow,
                        int_arg input_bits,
                        text_arg coding,
                        int_arg table_bits) {
                return construct<Class>(
                    read_taps(taps),
                    read_format(in_type, out_type, decimation, shift, rounding, overflow),
                    whole(input_bits, "input_bits"),
                    codings.parse(coding, "coding"),
                    whole(table_bits, "table_bits"));
            }),
            py::arg("taps"),
            py::arg("in_type") = "s16",
            py::arg("out_type") = "auto",
            py::arg("decimation") = 1,
            py::arg("shift") = 0,
            py::arg("rounding") = "floor",
            py::arg("overflow") = "refuse",
            py::arg("input_bits") = 0,
            py::arg("coding") = "twos",
            py::arg("table_bits") = 0)
        .def(
            "clipped",
            [](const Class& self) { return self.clipped(); },
            without_gil(),
            "The samples that were clamped to input_bits.")
        .def("table_bits", &Class::table_bits, without_gil())
        .def(
            "tables",
            [](const Class& self) {
                return show_tables(call_getter(self, &Class::tables));
            },
            "Entry [g, a] is the sum of taps[g * table_bits + t] over the bits t set in "
            "a. The tables of any imaginary parts follow those of the real parts.");
}

template <class Class>
void bind_da_iir(py::module_& module)
{
    declare<Class>(module, "da_iir_filter", da_iir_doc)
        .def(py::init([](array_arg b,
                         array_arg a,
                         text_arg in_type,
                         text_arg out_type,
                         text_arg rounding,
                         text_arg overflow) {
                 return construct<Class>(table_of<int32_t>(b, "b"),
                                         table_of<int32_t>(a, "a"),
                                         types.parse(in_type, "in_type"),
                                         types.parse(out_type, "out_type"),
                                         roundings.parse(rounding, "rounding"),
                                         overflows.parse(overflow, "overflow"));
             }),
             py::arg("b"),
             py::arg("a"),
             py::arg("in_type") = "s16",
             py::arg("out_type") = "s16",
             py::arg("rounding") = "floor",
             py::arg("overflow") = "saturate")
        .def(
            "set_taps",
            [](Class& self, array_arg b, array_arg a) {
                call_setter(self,
                            &Class::set_taps,
                            table_of<int32_t>(b, "b"),
                            table_of<int32_t>(a, "a"));
            },
            py::arg("b"),
            py::arg("a"),
            "Changes the coefficients. The past inputs and outputs are kept.")
        .def("taps", &Class::taps, without_gil())
        .def("overflows",
             &Class::overflows,
             without_gil(),
             "The samples that saturated or wrapped in any section.")
        .def(
            "tables",
            [](const Class& self) {
                return show_tables(call_getter(self, &Class::tables));
            },
            "Section by section, the tables of b[0], b[1], ..., -a[1], -a[2], ..., eight "
            "taps each. Bit t of an address selects tap t.");
}

void bind_number_theory(py::module_& module)
{
    module
        .def(
            "max_transform_length",
            [](int_arg modulus) {
                return to_python(max_transform_length(read_natural(modulus, "modulus")));
            },
            py::arg("modulus"),
            "The greatest length of a transform modulo this number; the others are its "
            "divisors.")
        .def(
            "root_of_order",
            [](int_arg modulus, int_arg order) {
                return to_python(root_of_order(read_natural(modulus, "modulus"),
                                               read_natural(order, "order")));
            },
            py::arg("modulus"),
            py::arg("order"),
            "A root for a transform whose length is `order`.")
        .def(
            "supports_convolution",
            [](int_arg modulus, int_arg length, int_arg root) {
                const uint128 whole_modulus = read_natural(modulus, "modulus");
                const py::object residue =
                    root.attr("__mod__")(to_python(std::max<uint128>(whole_modulus, 1)));
                return supports_convolution(whole_modulus,
                                            read_natural(length, "length"),
                                            read_natural(residue, "root"));
            },
            py::arg("modulus"),
            py::arg("length"),
            py::arg("root"),
            "Whether the transform with this root turns cyclic convolution into a "
            "product.");
}

} // namespace

void bind_integer(py::module_& module)
{
    bind_ntt<ntt_filter>(module);
    bind_ntt<kernel::ntt_filter>(module);
    bind_cyclic<cyclic_convolver>(module);
    bind_cyclic<kernel::cyclic_convolver>(module);
    bind_da_fir<da_fir_filter>(module);
    bind_da_fir<kernel::da_fir_filter>(module);
    bind_da_iir<da_iir_filter>(module);
    bind_da_iir<kernel::da_iir_filter>(module);
    bind_number_theory(module);
}

} // namespace gr::fastconv::python
