// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "iir/stage.h"

#include <cstdint>

namespace gr::fastconv::iir {

//! A whole IIR filter on a stream of floats: its stages in series, in double precision.
class cascade
{
public:
    //! \p sample_parts is 2 for complex samples. Real coefficients treat those as two
    //! channels.
    cascade(realisation form, size_t sample_parts, size_t decimation);

    const realisation& form() const { return d_form; }

    void run(const float* x, size_t count, float* y);
    void clear();

    //! Takes over the place in the stream.
    void take_place_of(const cascade& former);

    //! And as much of the state as has a meaning here.
    void continue_from(cascade& former);

    size_t state_size() const;
    std::vector<complex> state();
    void set_state(const std::vector<complex>& values);

    uint64_t position() const { return d_position; }
    void set_position(uint64_t position);

private:
    simd::planes buffer(size_t which);
    bool is_bad(const float* sample) const;
    size_t run_stages(size_t count, bool drain, float* y);
    void restart(const char* cause);

    realisation d_form;
    size_t d_parts;
    size_t d_width;
    size_t d_channels;
    std::vector<stage> d_stages;
    size_t d_plane;
    aligned_vector<double> d_buffers;
    uint64_t d_position = 0;
    uint64_t d_restarts = 0;
    uint64_t d_next_logged = 1;
};

} // namespace gr::fastconv::iir
