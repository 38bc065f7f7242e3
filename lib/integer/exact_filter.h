// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "integer/convolution.h"
#include "integer/output_stage.h"

namespace gr::fastconv::integer {

//! What a filter has counted.
struct counters {
    overflow_count overflows;
    uint64_t clipped = 0;
};

//! One set of taps at work: the input stage, real convolutions, and the output stage.
class exact_filter
{
public:
    //! Refuses taps that cannot be handled exactly.
    static std::unique_ptr<exact_filter> make(const integer_taps& taps,
                                              const fixed_point& format,
                                              sample_type out_type,
                                              const kernel::integer_fir::algorithm& how);

    virtual ~exact_filter() = default;

    //! \p in is null for silence.
    virtual void run(const void* in, size_t nsamples, void* out, counters& counted) = 0;
    virtual void clear() = 0;
    virtual void continue_from(const exact_filter& former) = 0;
    virtual description about() const = 0;
};

} // namespace gr::fastconv::integer
