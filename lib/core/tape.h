// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/aligned_vector.h"

#include <algorithm>

namespace gr::fastconv {

//! Values that are written a piece at a time, with the latest ones always just before it.
template <class T>
class tape
{
public:
    tape(size_t kept, size_t longest_piece)
        : d_values(kept + kept / 2 + longest_piece), d_kept(kept), d_end(kept)
    {
    }

    //! Room for the next \p count values.
    T* extend(size_t count)
    {
        if (d_end + count > d_values.size()) {
            std::copy(end() - d_kept, end(), d_values.begin());
            d_end = d_kept;
        }
        d_end += count;
        return end() - count;
    }

    T* end() { return d_values.data() + d_end; }

    void clear() { std::fill(end() - d_kept, end(), T()); }

    void continue_from(const tape& former)
    {
        const size_t count = std::min(d_kept, former.d_kept);
        std::copy_n(
            former.d_values.begin() + (former.d_end - count), count, end() - count);
    }

private:
    aligned_vector<T> d_values;
    size_t d_kept;
    size_t d_end;
};

} // namespace gr::fastconv
