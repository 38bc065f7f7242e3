// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/aligned_vector.h"
#include "core/numbers.h"
#include "simd/costs.h"
#include "simd/samples/copy.h"

#include <algorithm>
#include <cassert>
#include <cstring>

namespace gr::fastconv::fir {

//! The inputs of a usual call to a decimator.
inline constexpr size_t front_end_call = 8192;

//! What an engine may ask of the history.
struct lookback {
    size_t reach = 0; //!< samples before the first input of a call
    size_t span = 0;  //!< the longest window

    friend lookback operator|(lookback a, lookback b)
    {
        return { std::max(a.reach, b.reach), std::max(a.span, b.span) };
    }
};

/*!
 * The input stream by absolute index: the recent past, joined to the samples of the call
 * in progress. This is the whole state of an FIR filter; engines keep only caches of it.
 *
 * Windows that lie inside the call are read in place, so a large call is hardly copied.
 */
template <class T>
class history
{
public:
    explicit history(lookback need = {})
        : d_need(need), d_buffer(2 * need.reach + need.span + min_slack)
    {
        clear(0);
    }

    //! Makes the past silent. The next input gets index \p next.
    void clear(int64_t next)
    {
        std::fill_n(d_buffer.begin(), d_need.reach, T());
        d_first = next - int64_t(d_need.reach);
        d_stored = d_call = d_end = next;
    }

    //! Continues from \p other, of which only the latest \p count samples are remembered.
    void continue_from(const history& other, size_t count)
    {
        d_first = other.d_end - int64_t(d_need.reach);
        d_stored = d_call = d_end = other.d_end;
        count = std::min(count, d_need.reach);
        simd::copy(&other.d_buffer[d_end - other.d_first - count],
                   count,
                   &d_buffer[d_need.reach - count]);
    }

    //! Adds \p shift to every index.
    void renumber(int64_t shift)
    {
        for (int64_t* const index : { &d_first, &d_stored, &d_call, &d_end })
            *index += shift;
    }

    void begin_call(const T* in, size_t count)
    {
        d_in = in;
        d_end = d_call + int64_t(count);
    }

    void end_call()
    {
        const size_t reach = d_need.reach;
        const bool is_full = size_t(d_end - d_first) + d_need.span > d_buffer.size();
        if (size_t(d_end - d_call) >= reach &&
            (is_full || size_t(d_end - d_stored) >= reach)) {
            simd::copy(d_in + (d_end - d_call - reach), reach, d_buffer.data());
            d_first = d_end - int64_t(reach);
        } else {
            if (is_full)
                drop_before(d_end - int64_t(reach));
            store_until(d_end);
        }
        d_stored = d_call = d_end;
    }

    //! Estimated nanoseconds to keep what is needed of a call of \p count inputs.
    double cost(size_t count) const
    {
        const size_t copied = std::min(2 * count, d_need.reach + d_need.span);
        return simd::costs().call_start +
               simd::costs().copied_byte * double(copied * sizeof(T));
    }

    //! One past the newest input.
    int64_t end() const { return d_end; }

    //! The first input of the call in progress.
    int64_t call_begin() const { return d_call; }

    bool in_call(int64_t index) const { return index >= d_call; }

    //! Where the longest window from \p begin ends, if at most \p span of the call's
    //! samples are to be copied for it.
    int64_t window_limit(int64_t begin, size_t span = SIZE_MAX) const
    {
        return begin >= d_call
                   ? d_end
                   : std::min(d_end, d_call + int64_t(std::min(span, d_need.span)));
    }

    //! The samples from \p begin up to \p end, valid until the call ends.
    const T* window(int64_t begin, int64_t end)
    {
        assert(begin >= d_call - int64_t(d_need.reach) && end <= window_limit(begin));
        if (begin >= d_call)
            return d_in + (begin - d_call);
        store_until(end);
        return &d_buffer[begin - d_first];
    }

private:
    //! Spare room, so that small calls seldom move the past down.
    static constexpr size_t min_slack = 1024;

    void store_until(int64_t end)
    {
        if (end <= d_stored)
            return;
        simd::copy(d_in + (d_stored - d_call),
                   size_t(end - d_stored),
                   &d_buffer[d_stored - d_first]);
        d_stored = end;
    }

    void drop_before(int64_t first)
    {
        if (first < d_stored)
            simd::copy(
                &d_buffer[first - d_first], size_t(d_stored - first), d_buffer.data());
        d_first = first;
        d_stored = std::max(d_stored, first);
    }

    lookback d_need;
    aligned_vector<T> d_buffer; // holds the indices from d_first up to d_stored
    int64_t d_first = 0;
    int64_t d_stored = 0;
    const T* d_in = nullptr; // holds the indices from d_call up to d_end
    int64_t d_call = 0;
    int64_t d_end = 0;
};

} // namespace gr::fastconv::fir
