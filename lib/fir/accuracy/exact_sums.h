// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numbers.h"
#include "simd/samples/whole.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace gr::fastconv::fir {

/*!
 * Takes a transform's rounding error out of sums that the direct form has exactly. If the
 * taps are small multiples of one power of two and the inputs are whole, each output is
 * a multiple of it too, so the nearest multiple is the true value.
 */
class exact_sums
{
public:
    exact_sums() = default;

    template <class Tap>
    explicit exact_sums(const std::vector<Tap>& taps)
        : d_step(common_step(reinterpret_cast<const float*>(taps.data()),
                             taps.size() * parts<Tap>))
    {
    }

    //! The past is silence, which is whole.
    void clear() { d_whole_floats = all_past; }

    void continue_from(const exact_sums& former)
    {
        d_whole_floats = former.d_step > 0 ? former.d_whole_floats : 0;
    }

    //! \p y are the outputs of the inputs \p x, and of \p memory inputs before those.
    template <class Sample>
    void mend(const Sample* x, size_t ninputs, size_t memory, Sample* y, size_t noutputs)
    {
        if (d_step == 0)
            return;
        const size_t count = ninputs * parts<Sample>;
        const size_t whole =
            simd::trailing_whole(reinterpret_cast<const float*>(x), count);
        d_whole_floats =
            std::min(whole < count ? whole : d_whole_floats + count, all_past);
        if (d_whole_floats >= count + memory * parts<Sample>)
            simd::round_to(d_step, reinterpret_cast<float*>(y), noutputs * parts<Sample>);
    }

private:
    static constexpr size_t all_past = SIZE_MAX / 2;

    //! 0 if the taps are too fine for their sums to be exact.
    static float common_step(const float* taps, size_t count)
    {
        constexpr int max_bits = 16, max_exponent = 32;
        float largest = 0;
        for (size_t k = 0; k < count; k++)
            largest = std::max(largest, std::abs(taps[k]));
        if (largest == 0 || std::abs(std::ilogb(largest)) > max_exponent)
            return 0;
        float step = std::ldexp(1.0F, std::ilogb(largest));
        const float finest = std::ldexp(step, 1 - max_bits);
        for (size_t k = 0; k < count; k++)
            for (; std::trunc(taps[k] / step) != taps[k] / step; step /= 2)
                if (step == finest)
                    return 0;
        return step;
    }

    float d_step = 0;
    size_t d_whole_floats = 0; // of the latest inputs
};

} // namespace gr::fastconv::fir
