// SPDX-License-Identifier: GPL-3.0-or-later
// A fast transform for convolution, over any ring that has the roots of unity for it.
//
// A block is a polynomial modulo z^N - c. Node h of a binary tree holds a remainder
// modulo z^n - r^4, where r is the node's root; the tree's top is node 1. Nodes 4h to 4h
// + 3 hold its remainders modulo z^(n/4) - r, + r, - jr and + jr. At the bottom the
// remainders are numbers, and the product of two blocks is the product of those numbers.
// Their order does not matter to a convolution, so nothing is ever sorted or
// bit-reversed.
//
// A Ring has `scalar`, `value` (one ring element a lane), `planes` (vectors in a value),
// `factor_planes` (the same for the taps' spectrum), `terms_per_sum`, and the functions
// used below.

#if defined(FASTCONV_TRANSFORM_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FASTCONV_TRANSFORM_INL_H
#undef FASTCONV_TRANSFORM_INL_H
#else
#define FASTCONV_TRANSFORM_INL_H
#endif

#include "simd/lanes-inl.h"

#include <hwy/cache_control.h>

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {

constexpr bool is_power_of_four(size_t power_of_two)
{
    return (power_of_two & 0x5555555555555555) != 0;
}

//! How the roots of consecutive nodes are spread over the lanes.
enum class spread { one_node, node_per_block, node_per_lane };

template <spread Spread, class T>
HWY_INLINE vec<T> load_roots(const T* roots)
{
    const tag<T> d;
    const hn::RebindToUnsigned<tag<T>> du;
    if constexpr (Spread == spread::one_node) {
        return hn::Set(d, *roots);
    } else if constexpr (Spread == spread::node_per_lane) {
        return hn::Load(d, roots);
    } else if constexpr (sizeof(T) == 4) {
        const auto block = hn::ShiftRight<2>(hn::Iota(du, 0));
        const auto bytes = block * hn::Set(du, 0x04040404) + hn::Set(du, 0x03020100);
        return hn::BitCast(
            d, hn::TableLookupBytes(hn::BitCast(du, hn::LoadDup128(d, roots)), bytes));
    } else {
        const auto block = hn::IndicesFromVec(d, hn::ShiftRight<1>(hn::Iota(du, 0)));
        return hn::TableLookupLanes(hn::LoadU(d, roots), block);
    }
}

template <class Ring>
class transform
{
    using scalar = typename Ring::scalar;
    using value = typename Ring::value;
    static constexpr size_t width = lanes<scalar>;
    static constexpr size_t blocks = width * sizeof(scalar) / 16;
    static constexpr size_t value_size = width * Ring::planes;
    static constexpr size_t factor_size = width * Ring::factor_planes;

    //! A subtree of up to this many values fits the first-level cache with its taps.
    static constexpr size_t resident_values = 16384 / (value_size * sizeof(scalar));

    //! Leaves that are worked on side by side, to hide the latency of their long chains.
    //! Where they would not fit the registers, the chains are cut short instead.
    static constexpr size_t leaves_abreast = 16 * Ring::planes <= registers ? 4 : 1;

    enum direction { down = 1, up = 2, down_and_up = 3 };

    /*!
     * What is done to a leaf, in order. Below its own split, a node lies within one
     * vector. Transposing the 128-bit blocks of the four values, and later the lanes
     * within each block, puts a different node in each block or lane, and the parts of
     * that node in the four values again. Where there are only two blocks, or two lanes
     * in one, that step takes one level.
     */
    enum step {
        split_values,
        split_blocks,
        split_lanes,
        multiply,
        merge_lanes,
        merge_blocks,
        merge_values
    };

public:
    //! \p points is a power of two, at least four vectors.
    transform(const Ring& ring, size_t points) : d_ring(ring), d_values(points / width) {}

    //! `source(i)` gives the value that begins at point i.
    template <class Source>
    void forward(const Source& source, scalar* spectrum) const
    {
        top<down>(source, spectrum);
        below_top<down>(spectrum, nullptr);
    }

    //! `sink(i, v)` takes the value that begins at point i. Destroys the spectrum.
    template <class Sink>
    void inverse(scalar* spectrum, const Sink& sink) const
    {
        below_top<up>(spectrum, nullptr);
        top<up>(sink, spectrum);
    }

    //! Forward, product and inverse in one walk, while each subtree is in the cache.
    template <class Source, class Sink>
    void convolve(const Source& source,
                  const scalar* taps,
                  scalar* work,
                  const Sink& sink) const
    {
        top<down>(source, work);
        below_top<down_and_up>(work, taps);
        top<up>(sink, work);
    }

    //! sum = addend + a[0] b[0] + a[1] b[1] + ..., point by point. The addend may be
    //! null. The factors begin at \p offset.
    void multiply_sum(const scalar* const* a,
                      const scalar* const* b,
                      size_t terms,
                      const scalar* addend,
                      scalar* sum,
                      size_t offset = 0) const
    {
        const Ring ring = d_ring;
        for (size_t first = 0; first < terms; first += Ring::terms_per_sum) {
            const size_t end = std::min(terms, first + Ring::terms_per_sum);
            for (size_t at = 0; at < d_values * value_size; at += 4 * value_size) {
                value part[4];
                FASTCONV_UNROLL
                for (size_t i = 0; i < 4; i++) {
                    const size_t k = offset + at + i * value_size;
                    part[i] =
                        ring.multiply(Ring::load(a[first] + k), factor(b[first], k));
                }
                for (size_t term = first + 1; term < end; term++) {
                    FASTCONV_UNROLL
                    for (size_t i = 0; i < 4; i++) {
                        const size_t k = offset + at + i * value_size;
                        part[i] = ring.multiply_add(
                            Ring::load(a[term] + k), factor(b[term], k), part[i]);
                    }
                }
                FASTCONV_UNROLL
                for (size_t i = 0; i < 4; i++) {
                    const size_t k = at + i * value_size;
                    if (addend != nullptr)
                        part[i] = Ring::add(part[i], Ring::load(addend + k));
                    Ring::store(ring.reduce(part[i]), sum + k);
                }
            }
            addend = sum;
        }
    }

    /*!
     * sums[i] = the sum of a[k - i step] b[k] over k from i step on, for i < Blocks and
     * at most `terms_per_sum` terms. Each spectrum comes from memory once for all the
     * sums.
     */
    template <size_t Blocks>
    void multiply_ahead(const scalar* const* a,
                        const scalar* const* b,
                        size_t terms,
                        size_t step,
                        scalar* const* sums) const
    {
        const Ring ring = d_ring;
        for (size_t at = 0; at < d_values * value_size; at += value_size) {
            value part[Blocks];
            FASTCONV_UNROLL
            for (size_t i = 0; i < Blocks; i++)
                part[i] = Ring::zero();
            const auto add_term = [&](size_t k, bool is_in_all) FASTCONV_LAMBDA {
                // There are more spectra than the processor follows by itself.
                prefetch<value_size>(a[k] + at);
                prefetch<factor_size>(b[k] + at / (value_size / factor_size));
                const value taps = factor(b[k], at);
                FASTCONV_UNROLL
                for (size_t i = 0; i < Blocks; i++)
                    if (is_in_all || i * step <= k)
                        part[i] = ring.multiply_add(
                            Ring::load(a[k - i * step] + at), taps, part[i]);
            };
            size_t k = 0;
            for (; k < std::min(terms, (Blocks - 1) * step); k++)
                add_term(k, false);
            for (; k < terms; k++)
                add_term(k, true);
            FASTCONV_UNROLL
            for (size_t i = 0; i < Blocks; i++)
                Ring::store(part[i], sums[i] + at);
        }
    }

private:
    //! For the value at \p at of a spectrum.
    static HWY_INLINE value factor(const scalar* factors, size_t at)
    {
        return Ring::load_factor(factors + at / (value_size / factor_size));
    }

    //! What will be loaded two turns after the \p Size scalars at \p data. A spectrum
    //! has that much room after it.
    template <size_t Size>
    static HWY_INLINE void prefetch(const scalar* data)
    {
        constexpr size_t line = 64 / sizeof(scalar), ahead = 2 * std::max(Size, line);
        FASTCONV_UNROLL
        for (size_t at = 0; at < Size; at += line)
            hwy::Prefetch(data + ahead + at);
    }

    //! The first pass takes one level or two, to leave a power of four.
    size_t top_radix() const
    {
        return d_values == 4 ? 1 : is_power_of_four(d_values) ? 4 : 2;
    }

    template <direction Way, class Port>
    void top(const Port& port, scalar* data) const
    {
        switch (top_radix()) {
        case 1:
            return top_pass<Way, 1>(port, data);
        case 2:
            return top_pass<Way, 2>(port, data);
        default:
            return top_pass<Way, 4>(port, data);
        }
    }

    //! The pass that reads the caller's samples or writes them, which saves a copy.
    template <direction Way, size_t Radix, class Port>
    HWY_NOINLINE void top_pass(const Port port, scalar* HWY_RESTRICT data) const
    {
        const Ring ring = d_ring;
        const auto roots = ring.template roots<spread::one_node>(1);
        const size_t stride = d_values / Radix;
        for (size_t at = 0; at < stride; at++) {
            value x[Radix];
            if constexpr (Way == down) {
                FASTCONV_UNROLL
                for (size_t i = 0; i < Radix; i++)
                    x[i] = port((at + i * stride) * width);
                if constexpr (Radix > 1)
                    ring.split(x, roots);
                store(x, data + at * value_size, stride);
            } else {
                load(x, data + at * value_size, stride);
                if constexpr (Radix > 1)
                    ring.merge(x, roots);
                FASTCONV_UNROLL
                for (size_t i = 0; i < Radix; i++)
                    port((at + i * stride) * width, x[i]);
            }
        }
    }

    template <direction Way>
    void below_top(scalar* data, const scalar* taps) const
    {
        const size_t radix = top_radix();
        walk<Way>(data, taps, radix, radix, d_values / radix);
    }

    //! Visits \p nodes siblings of \p size values each: depth first until they fit the
    //! cache.
    template <direction Way>
    HWY_NOINLINE void
    walk(scalar* data, const scalar* taps, size_t node, size_t nodes, size_t size) const
    {
        if (size == 4) {
            leaves<Way, leaves_abreast>(data, taps, node, nodes);
        } else if (nodes > 1 && nodes * size > resident_values) {
            for (size_t i = 0; i < nodes; i++) {
                walk<Way>(data + i * size * value_size,
                          Way == down_and_up ? taps + i * size * factor_size : nullptr,
                          node + i,
                          1,
                          size);
            }
        } else {
            if constexpr ((Way & down) != 0)
                pass<down>(data, node, nodes, size / 4);
            walk<Way>(data, taps, 4 * node, 4 * nodes, size / 4);
            if constexpr ((Way & up) != 0)
                pass<up>(data, node, nodes, size / 4);
        }
    }

    template <direction Way>
    HWY_NOINLINE void pass(scalar* data, size_t node, size_t nodes, size_t stride) const
    {
        const Ring ring = d_ring;
        for (size_t i = 0; i < nodes; i++, data += 3 * stride * value_size) {
            const auto roots = ring.template roots<spread::one_node>(node + i);
            for (size_t at = 0; at < stride; at++, data += value_size) {
                value x[4];
                load(x, data, stride);
                if constexpr (Way == down)
                    ring.split(x, roots);
                else
                    ring.merge(x, roots);
                store(x, data, stride);
            }
        }
    }

    //! A leaf is a node of four values, and all the levels below it.
    template <direction Way, size_t Abreast>
    HWY_NOINLINE void
    leaves(scalar* data, const scalar* taps, size_t node, size_t nodes) const
    {
        constexpr step first = Way == up ? merge_lanes : split_values;
        constexpr step last = Way == down ? split_lanes : merge_values;
        if constexpr (leaves_abreast > 1) {
            if constexpr (Abreast > 1)
                if (nodes < Abreast)
                    return leaves<Way, Abreast / 2>(data, taps, node, nodes);
            sweep<first, last, Abreast>(data, taps, node, nodes);
        } else {
            if constexpr ((Way & down) != 0) {
                sweep<split_values, split_blocks>(data, taps, node, nodes);
                sweep<split_lanes, std::min(last, multiply)>(data, taps, node, nodes);
            }
            if constexpr ((Way & up) != 0) {
                sweep<merge_lanes, merge_lanes>(data, taps, node, nodes);
                sweep<merge_blocks, merge_values>(data, taps, node, nodes);
            }
        }
    }

    //! Takes the leaves through some steps, in registers.
    template <step First, step Last, size_t Abreast = 1>
    HWY_INLINE void
    sweep(scalar* data, const scalar* taps, size_t node, size_t nodes) const
    {
        const Ring ring = d_ring;
        for (size_t first = 0; first < nodes; first += Abreast) {
            value x[Abreast][4];
            FASTCONV_UNROLL
            for (size_t leaf = 0; leaf < Abreast; leaf++)
                load(x[leaf], data + (first + leaf) * 4 * value_size, 1);
            take_steps<First, Last>(ring, x, node + first, taps, first);
            FASTCONV_UNROLL
            for (size_t leaf = 0; leaf < Abreast; leaf++)
                store(x[leaf], data + (first + leaf) * 4 * value_size, 1);
        }
    }

    //! The first of these leaves is \p node of the tree, and leaf \p place of the taps.
    template <step Step, step Last, size_t Abreast>
    static HWY_INLINE void take_steps(const Ring& ring,
                                      value (&leaf)[Abreast][4],
                                      size_t node,
                                      const scalar* taps,
                                      size_t place)
    {
        FASTCONV_UNROLL
        for (size_t i = 0; i < Abreast; i++) {
            value(&x)[4] = leaf[i];
            const size_t h = node + i;
            if constexpr (Step == split_values) {
                ring.split(x, ring.template roots<spread::one_node>(h));
            } else if constexpr (Step == split_blocks && blocks > 1) {
                split_across<spread::node_per_block, blocks>(ring, x, h * blocks);
            } else if constexpr (Step == split_lanes) {
                split_across<spread::node_per_lane, width / blocks>(ring, x, h * width);
            } else if constexpr (Step == multiply) {
                const scalar* const factors = taps + (place + i) * 4 * factor_size;
                FASTCONV_UNROLL
                for (size_t k = 0; k < 4; k++)
                    x[k] =
                        ring.multiply(x[k], Ring::load_factor(factors + k * factor_size));
            } else if constexpr (Step == merge_lanes) {
                merge_across<spread::node_per_lane, width / blocks>(ring, x, h * width);
            } else if constexpr (Step == merge_blocks && blocks > 1) {
                merge_across<spread::node_per_block, blocks>(ring, x, h * blocks);
            } else if constexpr (Step == merge_values) {
                ring.merge(x, ring.template roots<spread::one_node>(h));
            }
        }
        if constexpr (Step != Last)
            take_steps<step(Step + 1), Last>(ring, leaf, node, taps, place);
    }

    template <spread Spread, size_t Radix>
    static HWY_INLINE void split_across(const Ring& ring, value (&x)[4], size_t node)
    {
        transpose<Spread, Radix>(x);
        if constexpr (Radix == 4) {
            ring.split(x, ring.template roots<Spread>(node));
        } else {
            ring.split_children(x, ring.template roots<Spread>(node));
            std::swap(x[1], x[2]); // into the order of the tree
        }
    }

    template <spread Spread, size_t Radix>
    static HWY_INLINE void merge_across(const Ring& ring, value (&x)[4], size_t node)
    {
        if constexpr (Radix == 4) {
            ring.merge(x, ring.template roots<Spread>(node));
        } else {
            std::swap(x[1], x[2]);
            ring.merge_children(x, ring.template roots<Spread>(node));
        }
        transpose<Spread, Radix>(x);
    }

    //! One 4 by 4 transposition, or two of 2 by 2. It is its own inverse.
    template <spread Spread, size_t Radix>
    static HWY_INLINE void transpose(value (&x)[4])
    {
        if constexpr (Spread == spread::node_per_block && Radix == 4) {
            exchange<Spread>(x[0], x[1]);
            exchange<Spread>(x[2], x[3]);
        }
        exchange<Spread>(x[0], x[2]);
        exchange<Spread>(x[1], x[3]);
        if constexpr (Spread == spread::node_per_lane && Radix == 4) {
            exchange<Spread>(x[0], x[1]);
            exchange<Spread>(x[2], x[3]);
        }
    }

    template <spread Spread, class V>
    static HWY_INLINE void exchange(V& a, V& b)
    {
        if constexpr (std::is_same_v<V, complex_vec>) {
            exchange<Spread>(a.re, b.re);
            exchange<Spread>(a.im, b.im);
        } else {
            const tag<scalar> d;
            auto first = hn::BitCast(d, a), second = hn::BitCast(d, b);
            if constexpr (Spread == spread::node_per_block)
                unzip_blocks(d, first, second);
            else
                zip_within_blocks(d, first, second);
            a = hn::BitCast(hn::DFromV<V>(), first);
            b = hn::BitCast(hn::DFromV<V>(), second);
        }
    }

    template <size_t N>
    static HWY_INLINE void load(value (&x)[N], const scalar* data, size_t stride)
    {
        FASTCONV_UNROLL
        for (size_t i = 0; i < N; i++)
            x[i] = Ring::load(data + i * stride * value_size);
    }

    template <size_t N>
    static HWY_INLINE void store(const value (&x)[N], scalar* data, size_t stride)
    {
        FASTCONV_UNROLL
        for (size_t i = 0; i < N; i++)
            Ring::store(x[i], data + i * stride * value_size);
    }

    const Ring d_ring;
    const size_t d_values;
};

} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
