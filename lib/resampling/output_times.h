// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "simd/resampling/interpolate.h"

#include <vector>

namespace gr::fastconv::resampling {

/*!
 * When the outputs of a resampler fall, in inputs. Times are integers, so that nothing
 * drifts or depends on the calls. An output is complete with the input that its time
 * rounds down to. The next outputs may be planned one by one; the rest follow at equal
 * steps.
 */
class output_times
{
public:
    static constexpr uint64_t one_input = uint64_t(1) << simd::time_bits;

    //! Rounded up, so that an output that falls on an input is never taken for earlier.
    static uint64_t duration(double inputs);

    //! The first output falls at \p start.
    output_times(uint64_t start, uint64_t step);

    void restart();
    void restart_from(uint64_t start);

    // As the kernel's outputs_for(), inputs_for() and output_at().
    size_t completed_by(size_t ninputs) const;
    size_t inputs_within(size_t noutputs) const;
    int64_t nearest(size_t input) const;

    //! The next output stays where it is.
    void set_step(uint64_t step) { d_step = step; }
    uint64_t step() const { return d_step; }

    //! Of the next output's time. Setting it before the first input moves the start.
    uint64_t fraction() const { return uint64_t(time_of(0)) % one_input; }
    void set_fraction(uint64_t fraction);

    //! What fraction() would be if the latest \p ninputs had not come.
    uint64_t fraction_without(size_t ninputs) const;

    /*!
     * Plans outputs for the next \p count inputs, until there are about \p noutputs. The
     * step after one at time t is steps[floor(t) - lead], unless that is out of range.
     * Returns the inputs that are planned for.
     */
    size_t plan(const float* steps, size_t count, size_t lead, size_t noutputs);

    //! Hands over the next \p count outputs, timed from the next input.
    void take(size_t count, uint64_t* times);

    void pass(size_t ninputs);

private:
    __extension__ using long_time = __int128;

    int64_t ahead(uint64_t time) const { return int64_t(time - d_now); }
    size_t nplanned() const { return d_planned.size() - d_taken; }
    long_time time_of(size_t output) const;
    size_t count_before(long_time time) const;

    uint64_t d_start;
    uint64_t d_step;
    bool d_begun = false;
    uint64_t d_count = 0; // of the outputs so far

    // These wrap round; only their differences count.
    uint64_t d_now = 0;    // the next input
    uint64_t d_latest = 0; // the latest output
    uint64_t d_next = 0;   // the first output that is not planned
    std::vector<uint64_t> d_planned;
    size_t d_taken = 0;
};

} // namespace gr::fastconv::resampling
