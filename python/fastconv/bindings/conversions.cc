// SPDX-License-Identifier: GPL-3.0-or-later

// Sample types for `fastconv filter`.

#include "twins.h"

#include "core/raw_samples.h"

#include <volk/volk.h>

namespace gr::fastconv::python {

namespace {

template <class T>
using contiguous = py::array_t<T, py::array::c_style>;

//! Numbers go through several steps, so they go in tiles that stay in the cache.
constexpr size_t tile = 2048;

template <class Number, sample_type Type>
py::array to_float(const contiguous<Number>& numbers)
{
    contiguous<float> values(numbers.size());
    widen(Type, numbers.data(), size_t(numbers.size()), values.mutable_data());
    return values;
}

py::array to_int16(const contiguous<float>& values, float zero, float full_scale)
{
    contiguous<int16_t> numbers(values.size());
    float levels[tile];
    for (size_t at = 0; at < size_t(values.size()); at += tile) {
        const auto count = unsigned(std::min(tile, values.size() - at));
        volk_32f_s32f_multiply_32f(levels, values.data() + at, full_scale, count);
        volk_32f_s32f_add_32f(levels, levels, zero, count);
        volk_32f_s32f_convert_16i(numbers.mutable_data() + at, levels, 1, count);
    }
    return numbers;
}

} // namespace

void bind_conversions(py::module_& module)
{
    module.def("_to_float", to_float<uint8_t, sample_type::cu8>);
    module.def("_to_float", to_float<int8_t, sample_type::sc8>);
    module.def("_to_float", to_float<int16_t, sample_type::sc16>);
    module.def("_to_int16", to_int16);
}

} // namespace gr::fastconv::python
