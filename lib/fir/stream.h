// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/engines/engine.h"

namespace gr::fastconv::fir {

//! A place in a stream, for another engine to go on from.
template <class In>
struct bookmark {
    const history<In>& past;
    int64_t next_output;
};

//! An engine, with the history that it runs on and its place in the stream.
template <class S>
class stream
{
    using in = typename S::in;
    using out = typename S::out;

public:
    stream() = default;

    /*!
     * Takes all the memory that it will need. The first output is complete with input
     * number \p lead. There is room for \p also, if another engine is to share the
     * history.
     */
    stream(engine_ptr<S> method,
           const frame_shape& shape,
           size_t lead,
           lookback also = {})
        : d_engine(std::move(method)),
          d_shape(shape),
          d_lead(lead),
          d_history(d_engine->need() | also | lookback{ shape.length - 1, 0 })
    {
    }

    //! Makes the past silent. The first output is of \p row.
    void clear(size_t row = 0)
    {
        d_history.clear(int64_t(d_shape.newest[row]) - int64_t(d_lead));
        d_next_output = int64_t(row);
        d_engine->forget(d_lead == 0 && row == 0);
    }

    //! Goes on where \p former is, remembering its latest \p count inputs.
    void continue_from(bookmark<in> former, size_t count)
    {
        d_history.continue_from(former.past, count);
        d_next_output = former.next_output;
        d_engine->forget(false);
    }

    //! Moves on within the frame, as if \p count more inputs and outputs had gone by.
    void skip(size_t count)
    {
        d_history.renumber(int64_t(count));
        d_next_output += int64_t(count);
        d_engine->forget(false);
    }

    //! Has the next input complete the first output of a frame. The history stays.
    void begin_frame()
    {
        d_history.renumber(int64_t(d_shape.newest.front()) - d_history.end());
        d_next_output = 0;
        d_engine->forget(false);
    }

    //! `also(history, first_output)` may read the history while the inputs are in it.
    template <class Also>
    void run(const in* x, size_t ninputs, out* y, size_t noutputs, Also&& also)
    {
        d_history.begin_call(x, ninputs);
        if (noutputs > 0) {
            d_engine->run(d_history, d_next_output, noutputs, y);
            also(d_history, d_next_output);
        }
        d_history.end_call();
        d_next_output += int64_t(noutputs);
    }

    void run(const in* x, size_t ninputs, out* y, size_t noutputs)
    {
        run(x, ninputs, y, noutputs, [](history<in>&, int64_t) {});
    }

    size_t outputs_for(size_t ninputs) const
    {
        const int64_t end = d_history.end() + int64_t(ninputs);
        return end > 0 ? std::max<int64_t>(d_shape.outputs_before(end) - d_next_output, 0)
                       : 0;
    }

    bookmark<in> place() const { return { d_history, d_next_output }; }
    int64_t next_output() const { return d_next_output; }
    const frame_shape& shape() const { return d_shape; }
    strategy describe() const { return d_engine->describe(); }

    double cost(size_t noutputs) const
    {
        return d_engine->cost(noutputs) +
               d_history.cost(noutputs * d_shape.inputs / d_shape.outputs());
    }

    //! Where samples are converted on the way, this many at a time stay in the cache.
    size_t piece_size() const
    {
        const size_t block = std::max(describe().block_size, d_shape.inputs);
        return round_up(std::max<size_t>(4096 * d_shape.inputs /
                                             std::max(d_shape.inputs, d_shape.outputs()),
                                         1),
                        block);
    }

    //! The inputs before the next one that the taps can reach.
    size_t memory() const { return d_shape.length - 1; }

private:
    engine_ptr<S> d_engine;
    frame_shape d_shape;
    size_t d_lead = 0;
    history<in> d_history;
    int64_t d_next_output = 0;
};

} // namespace gr::fastconv::fir
