// SPDX-License-Identifier: GPL-3.0-or-later
// The tree of transform-inl.h with a separate signal in each lane. Lanes never meet, so
// there are no shuffles, and transforms as short as 8 points run at full speed.

#if defined(FASTCONV_COLUMNS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FASTCONV_COLUMNS_INL_H
#undef FASTCONV_COLUMNS_INL_H
#else
#define FASTCONV_COLUMNS_INL_H
#endif

#include "simd/transform/transform-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {

template <class Ring>
class column_transform
{
    using scalar = typename Ring::scalar;
    using value = typename Ring::value;

public:
    //! \p points is a power of two, at least 8. \p work has room for as many values.
    column_transform(const Ring& ring, size_t points, scalar* work)
        : d_ring(ring), d_points(points), d_work{ work }
    {
    }

    //! `source(n)` gives the value of sample n, and `sink(k, v)` takes that of point k.
    template <class Source, class Sink>
    void forward(const Source& source, const Sink& sink) const
    {
        size_t nodes = top_radix();
        nodes == 2 ? pass<true, 2>(1, source, d_work) : pass<true, 4>(1, source, d_work);
        for (; nodes < d_points / 4; nodes *= 4)
            pass<true, 4>(nodes, d_work, d_work);
        pass<true, 4>(nodes, d_work, sink);
    }

    //! From the points in the work area to `sink(n, v)`, unscaled.
    template <class Sink>
    void inverse(const Sink& sink) const
    {
        size_t nodes = d_points / 4;
        for (; nodes > 1; nodes /= 4)
            pass<false, 4>(nodes, d_work, d_work);
        nodes == 0 ? pass<false, 2>(1, d_work, sink) : pass<false, 4>(1, d_work, sink);
    }

private:
    struct work_area {
        static constexpr size_t value_size = lanes<scalar> * Ring::planes;
        scalar* data;

        HWY_INLINE value operator()(size_t at) const
        {
            return Ring::load(data + at * value_size);
        }
        HWY_INLINE void operator()(size_t at, value v) const
        {
            Ring::store(v, data + at * value_size);
        }
    };

    size_t top_radix() const { return is_power_of_four(d_points) ? 4 : 2; }

    //! Splits or merges the \p nodes nodes of one level.
    template <bool Splits, size_t Radix, class Source, class Sink>
    HWY_NOINLINE void pass(size_t nodes, const Source source, const Sink sink) const
    {
        const Ring ring = d_ring;
        const size_t stride = d_points / Radix / nodes;
        for (size_t node = 0, at = 0; node < nodes; node++, at += (Radix - 1) * stride) {
            const auto roots = ring.template roots<spread::one_node>(nodes + node);
            for (const size_t end = at + stride; at < end; at++) {
                value x[Radix];
                FASTCONV_UNROLL
                for (size_t i = 0; i < Radix; i++)
                    x[i] = source(at + i * stride);
                if constexpr (Splits)
                    ring.split(x, roots);
                else
                    ring.merge(x, roots);
                FASTCONV_UNROLL
                for (size_t i = 0; i < Radix; i++)
                    sink(at + i * stride, x[i]);
            }
        }
    }

    const Ring d_ring;
    const size_t d_points;
    const work_area d_work;
};

} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
