// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/samples/copy.h"

#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/samples/copy.cc"
#include <hwy/foreach_target.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

void copy_vectors(const uint8_t* from, size_t bytes, uint8_t* to)
{
    constexpr size_t width = lanes<uint8_t>, abreast = 4;
    const tag<uint8_t> d;
    size_t n = -uintptr_t(to) % width; // so that no store crosses a cache line
    std::memmove(to, from, n);
    for (; n + abreast * width <= bytes; n += abreast * width) {
        FASTCONV_UNROLL
        for (size_t i = 0; i < abreast; i++)
            hn::Store(hn::LoadU(d, from + n + i * width), d, to + n + i * width);
    }
    std::memmove(to + n, from + n, bytes - n);
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
void gr::fastconv::simd::copy_bytes(const void* from, size_t bytes, void* to)
{
    if (bytes >= 2048) {
        FASTCONV_DISPATCH(copy_vectors,
                          static_cast<const uint8_t*>(from),
                          bytes,
                          static_cast<uint8_t*>(to));
    }
    if (bytes > 0)
        std::memmove(to, from, bytes);
}
#endif
