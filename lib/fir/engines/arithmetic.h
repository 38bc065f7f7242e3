// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/engines/engine.h"

namespace gr::fastconv::fir {

/*!
 * A transform under which convolution is a product, point by point.
 *
 * Whatever wraps round the end of a block may come back multiplied by a constant, since
 * sectioning either discards it or leaves room for it. Spectra are opaque, and aligned to
 * a cache line.
 */
template <class S>
class cyclic_convolver
{
public:
    using in = typename S::in;
    using out = typename S::out;

    virtual ~cyclic_convolver() = default;

    virtual size_t spectrum_bytes() const = 0;

    //! Of what prepare() writes.
    virtual size_t taps_bytes() const { return spectrum_bytes(); }

    //! The spectrum of a block of taps, with the scale of the inverse transform in it.
    virtual void prepare(const typename S::tap* taps, std::byte* spectrum) const = 0;

    virtual void forward(const in* x, std::byte* spectrum) const = 0;

    //! sum = addend + a[0] b[0] + a[1] b[1] + ..., where the b are from prepare(). The
    //! addend may be null.
    virtual void multiply_sum(const std::byte* const* a,
                              const std::byte* const* b,
                              size_t terms,
                              const std::byte* addend,
                              std::byte* sum) const = 0;

    //! sums[i] = the sum of a[k - i step] b[k] over k from i step on, for the
    //! arithmetic's blocks_ahead().
    virtual void multiply_ahead(const std::byte* const* a,
                                const std::byte* const* b,
                                size_t terms,
                                size_t step,
                                const std::vector<std::byte*>& sums) const
    {
        for (size_t i = 0; i < sums.size(); i++)
            multiply_sum(a, b + i * step, terms - i * step, nullptr, sums[i]);
    }

    //! Writes all but the first \p skip results. Destroys the spectrum.
    virtual void inverse(std::byte* spectrum, size_t skip, out* y) const = 0;

    //! The three steps in one; \p work is scratch for a spectrum.
    virtual void convolve(const in* x,
                          const std::byte* taps,
                          std::byte* work,
                          size_t skip,
                          out* y) const = 0;
};

//! The transforms that an arithmetic offers: every power of two in a range.
struct transform_lengths {
    size_t shortest;
    size_t longest;
    size_t skip_step; //!< `skip` is a multiple of this
};

/*!
 * A number system to filter in: floating point, or integers modulo something. It supplies
 * the parts that the engines are built of, and estimates their costs in nanoseconds.
 */
template <class S>
class arithmetic
{
public:
    virtual ~arithmetic() = default;

    virtual transform_lengths lengths() const = 0;
    virtual std::unique_ptr<cyclic_convolver<S>> make_convolver(size_t length) const = 0;
    virtual engine_ptr<S> make_direct(const periodic_taps<typename S::tap>& h) const = 0;

    virtual double transform_cost(size_t length) const = 0;

    //! One term of multiply_sum(), when \p terms spectra compete for the cache.
    virtual double product_cost(size_t length, size_t terms) const = 0;

    //! The sums that multiply_ahead() makes of that many \p terms; 1 if it gains nothing.
    virtual size_t blocks_ahead(size_t /*terms*/) const { return 1; }

    //! One term of one of those sums.
    virtual double product_ahead_cost(size_t length, size_t terms) const
    {
        return product_cost(length, terms);
    }

    virtual double direct_cost(const frame_shape& shape, size_t count) const = 0;

    //! What a call of \p count outputs pays besides, if any of them come from a
    //! transform.
    virtual double watch_cost(const frame_shape& /*shape*/, size_t /*count*/) const
    {
        return 0;
    }
};

} // namespace gr::fastconv::fir
