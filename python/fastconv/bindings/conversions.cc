// SPDX-License-Identifier: GPL-3.0-or-later

// Sample types for `fastconv filter`, converted by VOLK.

#include "twins.h"

#include <volk/volk.h>

namespace gr::fastconv::python {

namespace {

template <class T>
using contiguous = py::array_t<T, py::array::c_style>;

//! Numbers go through several steps, so they go in tiles that stay in the cache.
constexpr size_t tile = 2048;

void widen(const int8_t* x, unsigned count, float divisor, float* y)
{
    volk_8i_s32f_convert_32f(y, x, divisor, count);
}

void widen(const int16_t* x, unsigned count, float divisor, float* y)
{
    volk_16i_s32f_convert_32f(y, x, divisor, count);
}

//! VOLK has no unsigned types. The signed number 256 (x - 127.5) has x - 128 as its top
//! byte.
void widen(const uint8_t* x, unsigned count, float divisor, float* y)
{
    int16_t centred[tile];
    for (unsigned n = 0; n < count; n++)
        centred[n] = int16_t(x[n] << 8 ^ 0x8080);
    widen(centred, count, 256 * divisor, y);
}

template <class Number>
py::array to_float(const contiguous<Number>& numbers, float full_scale)
{
    contiguous<float> values(numbers.size());
    for (size_t at = 0; at < size_t(numbers.size()); at += tile) {
        const auto count = unsigned(std::min(tile, numbers.size() - at));
        widen(numbers.data() + at, count, full_scale, values.mutable_data() + at);
    }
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
    module.def("_to_float", to_float<uint8_t>);
    module.def("_to_float", to_float<int8_t>);
    module.def("_to_float", to_float<int16_t>);
    module.def("_to_int16", to_int16);
}

} // namespace gr::fastconv::python
