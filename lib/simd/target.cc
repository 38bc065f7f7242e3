// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/target.h"

#include <hwy/targets.h>
#include <unistd.h>

#include <cstdlib>
#include <stdexcept>
#include <string>

namespace gr::fastconv::simd {
namespace {

struct description {
    target which;
    const char* name;
    int64_t highway_bit;
    size_t vector_bytes;
    size_t registers;
};

constexpr description descriptions[] = {
    { target::avx512, "avx512", HWY_AVX3, 64, 32 },
    { target::avx2, "avx2", HWY_AVX2, 32, 16 },
    { target::ssse3, "ssse3", HWY_SSSE3, 16, 16 },
    { target::neon, "neon", FASTCONV_NEON, 16, 32 },
    { target::scalar, "scalar", HWY_EMU128, 16, 16 },
};

target choose_target()
{
    const std::vector<target> supported = supported_targets();
    const char* forced = std::getenv("FASTCONV_SIMD");
    if (forced == nullptr || *forced == '\0')
        return supported.front();

    std::string names;
    for (const target candidate : supported) {
        if (std::string(forced) == name_of(candidate))
            return candidate;
        names += (names.empty() ? "" : ", ") + std::string(name_of(candidate));
    }
    throw std::invalid_argument("FASTCONV_SIMD is '" + std::string(forced) +
                                "', but this processor runs only " + names);
}

} // namespace

const char* name_of(target which) { return descriptions[size_t(which)].name; }

std::vector<target> supported_targets()
{
#if HWY_ARCH_X86
    const int64_t bits = (hwy::SupportedTargets() | HWY_EMU128) & HWY_TARGETS;
#else
    // Every 64-bit Arm processor has NEON, but Highway may report it only with AES.
    const int64_t bits =
        (HWY_EMU128 | (HWY_ARCH_ARM_A64 ? FASTCONV_NEON : 0)) & HWY_TARGETS;
#endif
    std::vector<target> supported;
    for (const description& candidate : descriptions)
        if ((bits & candidate.highway_bit) != 0)
            supported.push_back(candidate.which);
    return supported;
}

target active_target()
{
    static const target chosen = choose_target();
    return chosen;
}

size_t vector_bytes() { return descriptions[size_t(active_target())].vector_bytes; }

size_t vector_registers() { return descriptions[size_t(active_target())].registers; }

size_t cache_bytes(int level)
{
#ifdef _SC_LEVEL1_DCACHE_SIZE
    static const long known[] = { sysconf(_SC_LEVEL1_DCACHE_SIZE),
                                  sysconf(_SC_LEVEL2_CACHE_SIZE) };
    if (known[level - 1] > 0)
        return known[level - 1];
#endif
    return level == 1 ? 32 << 10 : 512 << 10;
}

} // namespace gr::fastconv::simd
