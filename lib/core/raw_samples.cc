// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/raw_samples.h"

#include "core/arguments.h"
#include "simd/samples/unsigned_bytes.h"

#include <volk/volk.h>

namespace gr::fastconv {

const char* name_of(sample_type type)
{
    constexpr const char* names[] = { "s8",   "s16",  "s32", "s64",  "sc8", "sc16",
                                      "sc32", "sc64", "f32", "fc32", "cu8" };
    return names[in_range("the sample type", int(type), 0, int(sample_type::cu8))];
}

void widen(sample_type type, const void* numbers, size_t count, float* values)
{
    if (type == sample_type::cu8)
        simd::widen_unsigned(static_cast<const uint8_t*>(numbers), count, values);
    else if (type == sample_type::sc8)
        volk_8i_s32f_convert_32f(
            values, static_cast<const int8_t*>(numbers), 128, unsigned(count));
    else
        volk_16i_s32f_convert_32f(
            values, static_cast<const int16_t*>(numbers), 32768, unsigned(count));
}

} // namespace gr::fastconv
