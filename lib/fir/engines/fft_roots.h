// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/aligned_vector.h"
#include "simd/transform/fft.h"

namespace gr::fastconv::fir {

//! The roots of the transform's tree. A table serves all smaller transforms too.
class fft_roots
{
public:
    //! Each root lies there once for each of one or two \p signals.
    fft_roots(size_t points, size_t signals);

    simd::fft_plan plan(size_t points) const
    {
        return { points, d_planes.data(), d_plane_size };
    }

private:
    size_t d_plane_size;
    aligned_vector<float> d_planes;
};

} // namespace gr::fastconv::fir
