// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/thread_team.h"
#include "fir/accuracy/exact_sums.h"
#include "fir/stream.h"

#include <gnuradio/gr_complex.h>

namespace gr::fastconv::fir {

//! What stays the same when a filter's taps change.
struct float_options {
    fir_method method = fir_method::automatic;
    size_t block_size = 0;
    size_t lead = 0;
    std::shared_ptr<thread_team> team; //!< null for one thread
};

/*!
 * A periodic FIR filter in single precision, and the fade into it from the one before.
 * Defined for real samples and taps, and for complex samples with either kind of tap.
 */
template <class Sample, class Tap>
class float_filter
{
    using S = signature<Sample, Sample, Tap>;

public:
    //! A linear change from other taps, over `steps` steps of `stride` outputs each.
    struct fade {
        periodic_taps<Tap> from;
        size_t steps = 0;
        size_t stride = 1;
    };

    float_filter(periodic_taps<Tap> taps, const float_options& options, fade start);

    void run(const Sample* x, size_t ninputs, Sample* y, size_t noutputs);

    //! See stream::clear().
    void clear(size_t row = 0);

    //! Goes on where \p former is, with as much of the history as that one needed.
    void continue_from(const float_filter& former);

    //! See stream::skip().
    void skip(size_t count);

    //! See stream::begin_frame(). A fade is cut short.
    void begin_frame()
    {
        d_fade.steps = 0;
        d_stream.begin_frame();
    }

    //! The taps in effect, which are a blend during a fade.
    periodic_taps<Tap> momentary_taps() const;

    //! What is left of the fade in progress.
    fade remaining_fade() const;

    const fir::stream<S>& stream() const { return d_stream; }

private:
    bool fading() const { return d_faded < d_fade.steps * d_fade.stride; }
    size_t memory() const;
    float weight(size_t output) const;
    void blend(history<Sample>& x, int64_t first, size_t count, Sample* y);

    std::shared_ptr<thread_team> d_team;
    periodic_taps<Tap> d_taps;
    fade d_fade;
    engine_ptr<S> d_former;
    size_t d_faded = 0;
    aligned_vector<Sample> d_former_outputs;
    fir::stream<S> d_stream;
    exact_sums d_exact;
};

} // namespace gr::fastconv::fir
