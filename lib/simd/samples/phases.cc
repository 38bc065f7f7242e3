// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/samples/phases.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/samples/phases.cc"
#include <hwy/foreach_target.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

//! Splits when Frames is const, and merges when Phase is.
template <class Frames, class Phase>
struct mover {
    using T = std::remove_const_t<Frames>;
    static constexpr bool splitting = std::is_const_v<Frames>;

    Frames* frames;
    Phase* const* phases;
    size_t at;
    size_t nphases;
    size_t nframes;

    //! Moves phases p to p + N - 1 of a vector of frames from m on. The vectors on the
    //! side of the frames lie \p step apart.
    template <size_t N, class D>
    HWY_INLINE void move_tile(D d, size_t m, size_t p, size_t step) const
    {
        Frames* const corner = frames + m * nphases + p;
        hn::Vec<D> rows[N];
        FASTCONV_UNROLL
        for (size_t i = 0; i < N; i++)
            rows[i] =
                hn::LoadU(d, splitting ? corner + i * step : phases[p + i] + at + m);
        if constexpr (N > 1 && splitting)
            deinterleave(d, rows);
        else if constexpr (N > 1)
            interleave(d, rows);
        FASTCONV_UNROLL
        for (size_t i = 0; i < N; i++) {
            if constexpr (splitting)
                hn::StoreU(rows[i], d, phases[p + i] + at + m);
            else
                hn::StoreU(rows[i], d, corner + i * step);
        }
    }

    //! Moves what it can in tiles of up to N phases, and returns the frames done.
    template <size_t N>
    size_t move_tiles() const
    {
        size_t m = 0;
        if (nphases == N) {
            for (; m + lanes<T> <= nframes; m += lanes<T>)
                move_tile<N>(tag<T>(), m, 0, lanes<T>);
        } else if (nphases > N) {
            // Square tiles; the last of a frame overlaps the one before it.
            for (; m + N <= nframes; m += N)
                for (size_t p = 0; p < nphases; p += N)
                    move_tile<N>(
                        hn::CappedTag<T, N>(), m, std::min(p, nphases - N), nphases);
        } else if constexpr (N > 1) {
            return move_tiles<N / 2>();
        }
        return m;
    }

    void move() const
    {
        for (size_t m = move_tiles<std::min<size_t>(lanes<T>, 8)>(); m < nframes; m++)
            for (size_t p = 0; p < nphases; p++)
                move_tile<1>(hn::CappedTag<T, 1>(), m, p, 0);
    }
};

template <class T>
void split(const T* x, size_t nphases, size_t frames, T* const* phases, size_t at)
{
    mover<const T, T>{ x, phases, at, nphases, frames }.move();
}

template <class T>
void merge(const T* const* phases, size_t at, size_t nphases, size_t frames, T* y)
{
    mover<T, const T>{ y, phases, at, nphases, frames }.move();
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

template <class T>
void phase_mover<T>::split(
    const T* x, size_t nphases, size_t frames, T* const* phases, size_t at)
{
    FASTCONV_DISPATCH(split<T>, x, nphases, frames, phases, at);
}

template <class T>
void phase_mover<T>::merge(
    const T* const* phases, size_t at, size_t nphases, size_t frames, T* y)
{
    FASTCONV_DISPATCH(merge<T>, phases, at, nphases, frames, y);
}

template struct phase_mover<float>;
template struct phase_mover<double>;

} // namespace gr::fastconv::simd
#endif
