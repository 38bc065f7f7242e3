// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <vector>

namespace gr::fastconv::simd {

enum class target { avx512, avx2, ssse3, neon, scalar };

const char* name_of(target which);

//! What this processor can run, best first.
std::vector<target> supported_targets();

//! The target that all inner loops use. It is fixed on the first call.
target active_target();

//! The size of a vector register of the active target.
size_t vector_bytes();

size_t vector_registers();

//! Of a core's data cache at level 1 or 2; a usual size if the system does not say.
size_t cache_bytes(int level);

template <class T>
size_t lanes()
{
    return vector_bytes() / sizeof(T);
}

//! The active one of an inner loop's versions; \p others are in the order of `target`.
template <class Function, class... Others>
Function active_version(Function scalar, Others... others)
{
    const Function all[] = { others..., scalar };
    return all[size_t(active_target())];
}

} // namespace gr::fastconv::simd

/*!
 * Calls the active version of a per-target function. Highway's own dispatch is not used,
 * since forcing a target there would force it on every library in the process.
 */
#define FASTCONV_DISPATCH(name, ...)                                                     \
    static const auto active = active_version(HWY_CHOOSE_FALLBACK(name),                 \
                                              HWY_CHOOSE_AVX3(name),                     \
                                              HWY_CHOOSE_AVX2(name),                     \
                                              HWY_CHOOSE_SSSE3(name),                    \
                                              FASTCONV_CHOOSE_NEON(name));               \
    return active(__VA_ARGS__)
