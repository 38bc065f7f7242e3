// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/history.h"
#include "fir/periodic_taps.h"

#include <gnuradio/fastconv/kernel/fir_method.h>

#include <cmath>
#include <memory>

namespace gr::fastconv::fir {

//! The types of a convolution. Everything in this folder is a template over one of these.
template <class In, class Out, class Tap>
struct signature {
    using in = In;
    using out = Out;
    using tap = Tap;
};

//! How an engine treats a large call.
struct strategy {
    fir_method method;
    size_t block_size = 0;       //!< new inputs in a block
    size_t transform_length = 0; //!< the longest in use
    size_t rank = 0;             //!< if the taps are factored
    bool skips_zeros = false;
};

//! One way to compute the outputs of one set of taps from the history.
template <class S>
class engine
{
public:
    virtual ~engine() = default;

    //! Computes \p count outputs from number \p first on. All their inputs have come.
    virtual void
    run(history<typename S::in>& x, int64_t first, size_t count, typename S::out* y) = 0;

    virtual lookback need() const = 0;
    virtual strategy describe() const = 0;

    //! Estimated nanoseconds for a call, when all calls come to this engine. One that is
    //! only ever chosen by name needs no estimate.
    virtual double cost(size_t /*count*/) const { return INFINITY; }

    //! What bringing its caches up to output \p first would add.
    virtual double catch_up_cost(int64_t /*first*/) const { return 0; }

    //! Drops the caches. If \p silent, the past is all zeros and output 0 comes next.
    virtual void forget(bool /*silent*/) {}
};

template <class S>
using engine_ptr = std::unique_ptr<engine<S>>;

} // namespace gr::fastconv::fir
