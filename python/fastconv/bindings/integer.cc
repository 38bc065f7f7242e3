// SPDX-License-Identifier: GPL-3.0-or-later
#include "twins.h"

#include "distributed/feedback_rows.h"

#include <gnuradio/fastconv/integer_filter.h>
#include <gnuradio/fastconv/number_theory.h>

namespace gr::fastconv::python {
namespace {

const options<sample_type> types{
    { "s8", "s16", "s32", "s64", "sc8", "sc16", "sc32", "sc64", "f32", "fc32" }
};
const options<rounding_mode> roundings{ { "floor", "half_up", "half_even", "none" } };
const options<overflow_mode> overflows{ { "refuse", "saturate", "wrap" } };
const options<sample_coding> codings{ { "twos", "odd" } };
const options<integer_method> methods{
    { "auto", "direct", "prime", "fermat", "mersenne", "rectangular" }
};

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

//! The library refuses a type that does not fit. A name that is no type is refused here.
sample_type read_type(py::handle value, const char* name, const char* fitting)
{
    if (!py::isinstance<py::str>(value) ||
        std::count(types.names.begin(), types.names.end(), value.cast<std::string>()) ==
            0)
        refuse_value(name, value, std::string("one of ") + fitting);
    return types.parse(value, name);
}

sample_type read_sample_type(py::handle value)
{
    return read_type(value, "in_type", "s8, s16, s32, sc8, sc16, sc32");
}

bool has_two_parts(sample_type type) { return types[type][1] == 'c'; }

//! The options that all exact FIR filters have.
fixed_point read_format(text_arg in_type,
                        text_arg out_type,
                        int_arg shift,
                        text_arg rounding,
                        text_arg overflow,
                        int_arg out_bits,
                        const integer_taps& taps = {})
{
    fixed_point format{ read_sample_type(in_type) };
    if (!out_type.equal(py::str("auto")))
        format.out_type = read_type(out_type,
                                    "out_type",
                                    has_two_parts(format.in_type) || !taps.imag.empty()
                                        ? "auto, sc8, sc16, sc32, sc64, fc32"
                                        : "auto, s8, s16, s32, s64, f32");
    format.shift = whole(shift, "shift");
    format.rounding = roundings.parse(rounding, "rounding");
    format.overflow = overflows.parse(overflow, "overflow");
    format.out_bits = whole(out_bits, "out_bits");
    return format;
}

fixed_point
with_rates(fixed_point format, int_arg decimation, int_arg interpolation, int_arg phase)
{
    format.decimation = whole(decimation, "decimation");
    format.interpolation = whole(interpolation, "interpolation");
    format.phase = whole(phase, "phase");
    return format;
}

kernel::da_iir_filter::taps_type read_feedback(py::handle a)
{
    return integer::feedback_rows(table_of<double>(a, "a"));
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
auto declare_exact(py::module_& module, const char* name, const char* doc)
{
    auto binding = declare<Class>(module, name, doc);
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
            "interpolation",
            [](const Class& self) { return self.interpolation(); },
            without_gil())
        .def(
            "overflows",
            [](const Class& self) { return self.overflows(); },
            without_gil(),
            "The outputs that saturated or wrapped.");
    return binding;
}

template <class Class>
auto declare_transforming(py::module_& module, const char* name, const char* doc)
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
    declare_transforming<Class>(module, "ntt_filter", doc::ntt_filter)
        .def(py::init([](array_arg taps,
                         text_arg in_type,
                         text_arg out_type,
                         int_arg decimation,
                         int_arg shift,
                         text_arg rounding,
                         text_arg overflow,
                         text_arg method,
                         int_arg out_bits,
                         int_arg interpolation,
                         int_arg phase) {
                 const integer_taps h = read_taps(taps);
                 return construct<Class>(
                     h,
                     with_rates(
                         read_format(
                             in_type, out_type, shift, rounding, overflow, out_bits, h),
                         decimation,
                         interpolation,
                         phase),
                     methods.parse(method, "method"));
             }),
             py::arg("taps"),
             py::arg("in_type") = "s16",
             py::arg("out_type") = "auto",
             py::arg("decimation") = 1,
             py::arg("shift") = 0,
             py::arg("rounding") = "floor",
             py::arg("overflow") = "refuse",
             py::arg("method") = "auto",
             py::arg("out_bits") = 0,
             py::arg("interpolation") = 1,
             py::arg("phase") = 0);
}

template <class Class>
void bind_cyclic(py::module_& module)
{
    declare_transforming<Class>(module, "cyclic_convolver", doc::cyclic_convolver)
        .def(py::init([](array_arg taps,
                         text_arg in_type,
                         text_arg out_type,
                         int_arg shift,
                         text_arg rounding,
                         text_arg overflow,
                         text_arg method,
                         int_arg out_bits) {
                 const integer_taps h = read_taps(taps);
                 return construct<Class>(
                     h,
                     read_format(
                         in_type, out_type, shift, rounding, overflow, out_bits, h),
                     methods.parse(method, "method"));
             }),
             py::arg("taps"),
             py::arg("in_type") = "s16",
             py::arg("out_type") = "auto",
             py::arg("shift") = 0,
             py::arg("rounding") = "floor",
             py::arg("overflow") = "refuse",
             py::arg("method") = "auto",
             py::arg("out_bits") = 0);
}

template <class Class>
void bind_da_fir(py::module_& module)
{
    declare_exact<Class>(module, "da_fir_filter", doc::da_fir_filter)
        .def(py::init([](array_arg taps,
                         text_arg in_type,
                         text_arg out_type,
                         int_arg decimation,
                         int_arg shift,
                         text_arg rounding,
                         text_arg overflow,
                         int_arg input_bits,
                         text_arg coding,
                         int_arg table_bits,
                         int_arg out_bits,
                         int_arg interpolation,
                         int_arg phase) {
                 const integer_taps h = read_taps(taps);
                 return construct<Class>(
                     h,
                     with_rates(
                         read_format(
                             in_type, out_type, shift, rounding, overflow, out_bits, h),
                         decimation,
                         interpolation,
                         phase),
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
             py::arg("table_bits") = 0,
             py::arg("out_bits") = 0,
             py::arg("interpolation") = 1,
             py::arg("phase") = 0)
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
    declare<Class>(module, "da_iir_filter", doc::da_iir_filter)
        .def(py::init([](array_arg b,
                         array_arg a,
                         text_arg in_type,
                         text_arg out_type,
                         text_arg rounding,
                         text_arg overflow,
                         int_arg out_bits) {
                 const sample_type samples = read_sample_type(in_type);
                 return construct<Class>(table_of<int32_t>(b, "b"),
                                         read_feedback(a),
                                         samples,
                                         read_type(out_type,
                                                   "out_type",
                                                   has_two_parts(samples)
                                                       ? "sc8, sc16, sc32, sc64"
                                                       : "s8, s16, s32, s64"),
                                         roundings.parse(rounding, "rounding"),
                                         overflows.parse(overflow, "overflow"),
                                         whole(out_bits, "out_bits"));
             }),
             py::arg("b"),
             py::arg("a"),
             py::arg("in_type") = "s16",
             py::arg("out_type") = "s16",
             py::arg("rounding") = "floor",
             py::arg("overflow") = "saturate",
             py::arg("out_bits") = 0)
        .def(
            "set_taps",
            [](Class& self, array_arg b, array_arg a) {
                call_setter(
                    self, &Class::set_taps, table_of<int32_t>(b, "b"), read_feedback(a));
            },
            py::arg("b"),
            py::arg("a"),
            "Changes the coefficients. The past inputs and outputs are kept.")
        .def("taps",
             [](const Class& self) {
                 const auto [b, a] = call_getter(self, &Class::taps);
                 std::vector<std::vector<int64_t>> feedback;
                 for (const std::vector<int32_t>& row : a)
                     feedback.emplace_back(row.begin(), row.end()).front() =
                         uint32_t(row.front());
                 return std::pair(b, feedback);
             })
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

template <class Class>
void bind_cic(py::module_& module)
{
    auto binding = declare<Class>(module, "cic_filter", doc::cic_filter);
    const auto def_rate = [&](const char* name, auto getter, auto setter) {
        binding.def(name, getter, without_gil());
        binding.def((std::string("set_") + name).c_str(),
                    [name, setter](Class& self, int_arg factor, int_arg shift) {
                        call_setter(self,
                                    setter,
                                    whole(factor, name),
                                    shift.is_none()
                                        ? std::nullopt
                                        : std::optional(whole(shift, "shift")));
                    },
                    py::arg(name),
                    py::arg("shift") = py::none(),
                    "Changes the rate from the next input on, and the shift if one is "
                    "given. The input history is kept.");
    };
    def_rate("decimation", &Class::decimation, &Class::set_decimation);
    def_rate("interpolation", &Class::interpolation, &Class::set_interpolation);
    binding
        .def(py::init([](int_arg stages,
                         int_arg decimation,
                         int_arg interpolation,
                         int_arg delay,
                         text_arg in_type,
                         text_arg out_type,
                         int_arg shift,
                         text_arg rounding,
                         text_arg overflow,
                         int_arg out_bits,
                         int_arg phase) {
                 fixed_point format =
                     read_format(in_type, out_type, shift, rounding, overflow, out_bits);
                 format.phase = whole(phase, "phase");
                 return construct<Class>(whole(stages, "stages"),
                                         whole(decimation, "decimation"),
                                         whole(interpolation, "interpolation"),
                                         whole(delay, "delay"),
                                         format);
             }),
             py::arg("stages"),
             py::arg("decimation") = 1,
             py::arg("interpolation") = 1,
             py::arg("delay") = 1,
             py::arg("in_type") = "s16",
             py::arg("out_type") = "auto",
             py::arg("shift") = 0,
             py::arg("rounding") = "floor",
             py::arg("overflow") = "refuse",
             py::arg("out_bits") = 0,
             py::arg("phase") = 0)
        .def("gain_bits",
             &Class::gain_bits,
             without_gil(),
             "The bits that a sum can have beyond those of a sample: log2 of the gain, "
             "rounded up.")
        .def("overflows",
             &Class::overflows,
             without_gil(),
             "The outputs that saturated or wrapped.");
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
    bind_cic<cic_filter>(module);
    bind_cic<kernel::cic_filter>(module);
    bind_number_theory(module);
}

} // namespace gr::fastconv::python
