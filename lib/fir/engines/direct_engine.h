// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/engines/engine.h"

namespace gr::fastconv::fir {

//! The part that all direct forms share: cutting a call into contiguous windows.
template <class S>
class direct_engine : public engine<S>
{
public:
    void
    run(history<typename S::in>& x, int64_t first, size_t count, typename S::out* y) final
    {
        const int64_t end = first + int64_t(count);
        while (first < end) {
            const int64_t begin = d_shape.newest_input(first) + 1 - int64_t(d_window);
            const int64_t limit = x.window_limit(begin, d_span);
            const int64_t stop =
                limit == x.end() ? end : std::min(end, d_shape.outputs_before(limit));
            const auto* samples = x.window(begin, d_shape.newest_input(stop - 1) + 1);
            convolve(samples, d_shape.locate(first).second, stop - first, y);
            y += stop - first;
            first = stop;
        }
    }

    lookback need() const final { return { d_window - 1, d_span }; }

    strategy describe() const override { return { fir_method::direct }; }

protected:
    //! An output reads \p window inputs: its taps, and any padding before them.
    //! convolve() is at its best on \p tile frames, or a multiple of half as many.
    direct_engine(frame_shape shape, size_t window, size_t tile = 0)
        : d_shape(std::move(shape)),
          d_window(window),
          d_span(round_up(std::max({ window, small_call, tile * d_shape.inputs }),
                          tile > 0 ? tile / 2 * d_shape.inputs : small_call))
    {
    }

    //! \p count outputs, from row \p row on. \p x is the window of the first.
    virtual void
    convolve(const typename S::in* x, size_t row, size_t count, typename S::out* y) = 0;

    /*!
     * Calls `each(row, offset, n, index)` for every row among the outputs: n of them are
     * of that row, the first at `index`, with its window `offset` after that of output 0.
     */
    template <class Each>
    void for_each_row(size_t first_row, size_t count, Each&& each) const
    {
        const size_t rows = d_shape.outputs();
        const size_t frames = count / rows, extra = count % rows;
        for (size_t i = 0; i < std::min(rows, count); i++) {
            const bool wraps = first_row + i >= rows;
            const size_t row = first_row + i - (wraps ? rows : 0);
            const size_t newest = d_shape.newest[row] + (wraps ? d_shape.inputs : 0);
            each(row, newest - d_shape.newest[first_row], frames + (i < extra), i);
        }
    }

    const frame_shape d_shape;
    const size_t d_window;

private:
    //! A call of up to this many inputs is done in one piece.
    static constexpr size_t small_call = 512;

    const size_t d_span; // the inputs of a call that are joined to the history
};

} // namespace gr::fastconv::fir
