// SPDX-License-Identifier: GPL-3.0-or-later
#include "arguments.h"

#include <climits>

namespace gr::fastconv::python {
namespace {

py::object numpy(const char* function)
{
    return py::module_::import("numpy").attr(function);
}

std::string brief(py::handle value)
{
    const py::object shown = py::module_::import("reprlib").attr("repr")(value);
    return py::str(py::str(" ").attr("join")(shown.attr("split")()));
}

//! Refuses the first element of \p array that \p bad marks, if there is one.
void refuse_first(const py::array& array,
                  const py::object& bad,
                  const char* name,
                  const std::string& limit)
{
    if (!bad.attr("any")().cast<bool>())
        return;
    const py::object index = bad.attr("argmax")();
    const std::string element = name + ("[" + std::string(py::str(index)) + "]");
    refuse_value(element.c_str(), array.attr("item")(index), limit);
}

void check_integers(const py::array& array, const py::dtype& dtype, const char* name)
{
    if (array.dtype().kind() == 'f') {
        const bool samples = std::string(name) == "x";
        refuse_first(
            array,
            numpy("not_equal")(array, numpy("rint")(array)),
            name,
            samples ? "a whole number"
                    : "a whole number; fastconv.quantize(taps, bits) makes such taps");
    }
    const py::object range = numpy("iinfo")(dtype);
    const py::object low = range.attr("min"), high = range.attr("max");
    // The power of two just above the range is exact in every float type; its end is not.
    refuse_first(array,
                 numpy("less")(array, low) |
                     numpy("greater_equal")(array, high + py::int_(1)),
                 name,
                 py::str("from {} to {}").format(low, high));
}

} // namespace

void refuse_value(const char* name, py::handle value, const std::string& limit)
{
    throw py::value_error(name + (" is " + brief(value)) + ", but must be " + limit);
}

void refuse_shape(const char* name, const py::array& array, const std::string& expected)
{
    throw py::value_error(py::str("{} has shape {}, but must have shape {}")
                              .format(name, array.attr("shape"), expected));
}

double real(py::handle value, const char* name)
{
    const double number =
        PyComplex_Check(value.ptr()) ? -1 : PyFloat_AsDouble(value.ptr());
    if (PyComplex_Check(value.ptr()) || PyErr_Occurred() != nullptr) {
        PyErr_Clear();
        refuse_value(name, value, "a real number");
    }
    return number;
}

int whole(py::handle value, const char* name)
{
    const double number = real(value, name);
    if (number != std::floor(number))
        refuse_value(name, value, "a whole number");
    if (std::abs(number) > INT_MAX)
        refuse_value(name, value, "smaller than 2^31");
    return int(number);
}

void check_length(py::handle value, const char* name)
{
    check_length(py::isinstance<py::array>(value) ? value.attr("size").cast<size_t>()
                                                  : py::len_hint(value),
                 name);
}

void check_length(size_t count, const char* name)
{
    constexpr size_t most = 1 << 24;
    if (count > 2 * most)
        throw py::value_error(py::str("{} has {} values, but must have at most {}")
                                  .format(name, count, most));
}

py::array numeric_array(py::handle value, const char* name, bool complex)
{
    py::array array = py::array::ensure(value);
    if (!array || std::string("biufc").find(array.dtype().kind()) == std::string::npos)
        refuse_value(name, value, "an array of numbers");
    if (complex || array.dtype().kind() != 'c')
        return array;
    refuse_first(array, numpy("not_equal")(array.attr("imag"), 0), name, "real");
    return array.attr("real");
}

py::array converted(const py::array& array, const py::dtype& dtype, const char* name)
{
    constexpr int ready = py::array::c_style | py::detail::npy_api::NPY_ARRAY_ALIGNED_;
    if (array.dtype().is(dtype) && (array.flags() & ready) == ready)
        return array;
    if ((dtype.kind() == 'i' || dtype.kind() == 'u') &&
        !numpy("can_cast")(array.dtype(), dtype).cast<bool>())
        check_integers(array, dtype, name);
    return numpy("require")(array, dtype, "CA");
}

} // namespace gr::fastconv::python
