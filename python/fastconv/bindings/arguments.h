// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// Python values as C++ arguments. What does not fit raises ValueError, in one line.

#include <gnuradio/fastconv/kernel/fir_method.h>

#include <pybind11/complex.h>
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <string>
#include <vector>

namespace py = pybind11;

namespace gr::fastconv::python {

//! Takes any value, so that the functions below can refuse it in their own words.
//! Signatures show it as a \p T.
template <class T>
class shown_as : public py::object
{
public:
    using py::object::object;
    shown_as(py::object value) : py::object(std::move(value)) {}
    static bool check_(py::handle value) { return bool(value); }
};

using int_arg = const shown_as<py::int_>&;
using real_arg = const shown_as<py::float_>&;
using text_arg = const shown_as<py::str>&;
using array_arg = const shown_as<py::array>&;
using any_arg = const py::object&;

//! Raises "NAME is VALUE, but must be LIMIT".
[[noreturn]] void
refuse_value(const char* name, py::handle value, const std::string& limit);

//! Takes 4 and 4.0 alike.
int whole(py::handle value, const char* name);
double real(py::handle value, const char* name);

//! \p value as a NumPy array of numbers, real ones unless \p complex is allowed.
py::array numeric_array(py::handle value, const char* name, bool complex);

//! \p array, contiguous and aligned, as \p dtype. An integer dtype takes only what it can
//! hold.
py::array converted(const py::array& array, const py::dtype& dtype, const char* name);

[[noreturn]] void
refuse_shape(const char* name, const py::array& array, const std::string& expected);

template <class T>
py::array array_of(py::handle value, const char* name)
{
    const py::dtype dtype = py::dtype::of<T>();
    return converted(numeric_array(value, name, dtype.kind() == 'c'), dtype, name);
}

template <class T>
std::vector<T> flattened(const py::array& array)
{
    const T* const first = static_cast<const T*>(array.data());
    return { first, first + array.size() };
}

//! Refuses a list that is far past every limit before it is copied.
void check_length(py::handle value, const char* name);
void check_length(size_t count, const char* name);

template <class T>
std::vector<T> list_of(py::handle value, const char* name)
{
    check_length(value, name);
    const py::array array = array_of<T>(value, name);
    if (array.ndim() > 1 && array.shape(0) != array.size()) // A column is a list too.
        refuse_shape(name, array, "(n,)");
    return flattened<T>(array);
}

//! The values of an array of any shape.
template <class T>
std::vector<T> flat_list_of(py::handle value, const char* name)
{
    check_length(value, name);
    return flattened<T>(array_of<T>(value, name));
}

template <class T>
py::array as_array(const std::vector<T>& values)
{
    return py::array_t<T>(values.size(), values.data());
}

//! Rows, which may differ in length. A flat list is one row.
template <class T>
std::vector<std::vector<T>> table_of(py::handle value, const char* name)
{
    check_length(value, name);
    const auto is_list = [](py::handle item) {
        return PySequence_Check(item.ptr()) && PySequence_Size(item.ptr()) >= 0;
    };
    const bool has_rows =
        is_list(value) && (py::len(value) == 0 || is_list(value[py::int_(0)]));
    PyErr_Clear(); // An array of no dimensions is a sequence with no size.
    if (!has_rows)
        return { list_of<T>(value, name) };

    std::vector<std::vector<T>> rows;
    size_t total = 0;
    for (const py::handle row : value) {
        rows.push_back(
            list_of<T>(row, (name + ("[" + std::to_string(rows.size()) + "]")).c_str()));
        check_length(total += rows.back().size(), name);
    }
    return rows;
}

//! The strings that stand for an enum's values, in its order.
template <class Enum>
struct options {
    std::vector<std::string> names;

    Enum parse(py::handle value, const char* name) const
    {
        std::string all;
        for (size_t i = 0; i < names.size(); i++) {
            if (py::isinstance<py::str>(value) && value.cast<std::string>() == names[i])
                return Enum(i);
            all += (i == 0 ? "one of " : ", ") + names[i];
        }
        refuse_value(name, value, all);
    }

    std::string operator[](Enum value) const { return names[size_t(value)]; }
};

inline const options<fir_method> fir_methods{
    { "auto", "direct", "overlap_save", "overlap_add", "partitioned" }
};

} // namespace gr::fastconv::python

namespace pybind11::detail {

template <class T>
struct handle_type_name<gr::fastconv::python::shown_as<T>> {
    static constexpr auto name = const_name<std::is_same_v<T, array>>(
        const_name("numpy.typing.ArrayLike"),
        const_name<std::is_same_v<T, str>>(
            const_name("str"), const_name<std::is_same_v<T, int_>>("int", "float")));
};

} // namespace pybind11::detail
