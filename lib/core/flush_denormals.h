// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstdint>

#if defined(__SSE2__)
#include <xmmintrin.h>
#endif

namespace gr::fastconv {

/*!
 * While one exists, this thread rounds to nearest, traps nothing and treats denormals as
 * zero, which some processors need to stay at speed. The caller's mode is then put back.
 */
class flush_denormals
{
public:
    flush_denormals() : d_saved(mode()) { set_mode(working_mode); }
    ~flush_denormals() { set_mode(d_saved); }
    flush_denormals(const flush_denormals&) = delete;
    flush_denormals& operator=(const flush_denormals&) = delete;

private:
#if defined(__SSE2__)
    // The sticky flags are kept: writing other values than MXCSR holds is slow.
    static constexpr uint64_t sticky_flags = 0x3f;
    const uint64_t d_saved;
    const uint64_t working_mode = 0x9fc0 | (d_saved & sticky_flags); // FTZ, masks, DAZ
    static uint64_t mode() { return _mm_getcsr(); }
    static void set_mode(uint64_t value) { _mm_setcsr(value); }
#elif defined(__aarch64__)
    const uint64_t d_saved;
    static constexpr uint64_t working_mode = 1 << 24; // FPCR.FZ
    static uint64_t mode()
    {
        uint64_t value = 0;
        asm volatile("mrs %0, fpcr" : "=r"(value));
        return value;
    }
    static void set_mode(uint64_t value)
    {
        asm volatile("msr fpcr, %0" : : "r"(value) : "memory");
    }
#else
    const uint64_t d_saved;
    static constexpr uint64_t working_mode = 0;
    static uint64_t mode() { return 0; }
    static void set_mode(uint64_t) {}
#endif
};

} // namespace gr::fastconv
