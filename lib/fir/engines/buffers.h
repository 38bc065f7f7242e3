// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/aligned_vector.h"
#include "core/numbers.h"
#include "simd/costs.h"

namespace gr::fastconv::fir {

//! Equal spectra in one allocation.
class spectra
{
public:
    //! The gap keeps spectra whose size is a power of two out of each other's cache sets.
    spectra(size_t count, size_t bytes)
        : d_stride(bytes + 5 * cache_line), d_bytes(count * d_stride)
    {
    }

    std::byte* operator[](size_t i) { return &d_bytes[i * d_stride]; }
    const std::byte* operator[](size_t i) const { return &d_bytes[i * d_stride]; }

    void zero() { std::fill(d_bytes.begin(), d_bytes.end(), std::byte()); }

private:
    size_t d_stride = 0;
    aligned_vector<std::byte> d_bytes;
};

//! One sample sequence for each phase of a frame.
template <class T>
class phase_buffers
{
public:
    phase_buffers(size_t nphases, size_t frames)
    {
        // An odd number of lines keeps the phases out of each other's cache sets.
        const size_t line = cache_line / sizeof(T),
                     stride = round_up(frames, 2 * line) + line;
        d_bytes.resize(nphases * stride * sizeof(T));
        for (size_t p = 0; p < nphases; p++)
            d_phases.push_back(reinterpret_cast<T*>(d_bytes.data()) + p * stride);
    }

    T* operator[](size_t p) { return d_phases[p]; }
    T* const* all() { return d_phases.data(); }

private:
    aligned_vector<std::byte> d_bytes; // which are cleared faster than complex numbers
    std::vector<T*> d_phases;
};

//! Estimated nanoseconds to split a frame into its \p phases, or to merge it from them. A
//! few phases that are no power of two go in narrow tiles.
template <class T>
double dealing_cost(size_t phases)
{
    if (phases < 8 && phases != ceil_pow2(phases))
        return simd::costs().dealt_odd_frame;
    return phases == 1 ? 0 : simd::costs().dealt_byte * double(phases * sizeof(T));
}

} // namespace gr::fastconv::fir
