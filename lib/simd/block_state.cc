// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/block_state.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/block_state.cc"
#include <hwy/foreach_target.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

constexpr tag<double> d;
constexpr size_t width = lanes<double>;

template <size_t States, size_t Channels>
struct causal_loop {
    static constexpr size_t length = causal_block_length(width, States);
    static constexpr size_t rows = length + States;
    static constexpr size_t vectors = rows / width;
    //! A single channel needs two sums to keep both multiply-add units busy.
    static constexpr size_t sums = Channels == 1 ? 2 : 1;

    using column = vec<double>[vectors];

    //! Adds column \p j, from vector \p first down, times a factor for each channel.
    template <class Factor>
    static HWY_INLINE void add(const double* matrix,
                               size_t j,
                               size_t first,
                               bool begins,
                               Factor factor,
                               column (&sum)[Channels])
    {
        FASTCONV_UNROLL
        for (size_t v = first; v < vectors; v++) {
            const auto weights = hn::Load(d, matrix + j * rows + v * width);
            FASTCONV_UNROLL
            for (size_t c = 0; c < Channels; c++)
                sum[c][v] = begins ? weights * factor(c)
                                   : hn::MulAdd(weights, factor(c), sum[c][v]);
        }
    }

    static void run(const double* HWY_RESTRICT matrix,
                    planes state,
                    planes x,
                    size_t blocks,
                    planes y)
    {
        vec<double> z[Channels][States]; // each state in all lanes
        FASTCONV_UNROLL
        for (size_t i = 0; i < Channels * States; i++)
            z[i / States][i % States] = hn::Set(d, state[i / States][i % States]);

        for (size_t at = 0; at < blocks * length; at += length) {
            column sum[sums][Channels];
            FASTCONV_UNROLL
            for (size_t j = 0; j < length; j++)
                add(
                    matrix,
                    j,
                    j / width,
                    j < sums,
                    [&](size_t c) FASTCONV_LAMBDA { return hn::Set(d, x[c][at + j]); },
                    sum[j % sums]);
            // The state comes last, since it has to wait for the block before.
            FASTCONV_UNROLL
            for (size_t j = length; j < rows; j++)
                add(
                    matrix,
                    j,
                    0,
                    false,
                    [&](size_t c) FASTCONV_LAMBDA { return z[c][j - length]; },
                    sum[j % sums]);
            FASTCONV_UNROLL
            for (size_t i = 0; i < Channels * vectors; i++) {
                const size_t c = i / vectors, v = i % vectors;
                const auto total =
                    sums == 1 ? sum[0][c][v] : sum[0][c][v] + sum[sums - 1][c][v];
                if (v * width < length)
                    hn::StoreU(total, d, y[c] + at + v * width);
                FASTCONV_UNROLL
                for (size_t row = v * width; row < (v + 1) * width; row++)
                    if (row >= length)
                        z[c][row - length] = spread_lane(total, row % width);
            }
        }

        FASTCONV_UNROLL
        for (size_t i = 0; i < Channels * States; i++)
            state[i / States][i % States] = hn::GetLane(z[i / States][i % States]);
    }

    static HWY_INLINE vec<double> spread_lane(vec<double> v, size_t lane)
    {
        return hn::TableLookupLanes(
            v, hn::IndicesFromVec(d, hn::Set(tag<int64_t>(), int64_t(lane))));
    }
};

template <size_t States = most_causal_states(width)>
void run_causal(const block_matrix& m, planes state, planes x, size_t blocks, planes y)
{
    if constexpr (States > 2)
        if (m.states < States)
            return run_causal<States - 2>(m, state, x, blocks, y);
    if (x.channels == 1)
        causal_loop<States, 1>::run(m.columns, state, x, blocks, y);
    else
        causal_loop<States, 2>::run(m.columns, state, x, blocks, y);
}

//! Vectors of rows, from \p row on, of the product with (x, z); then the rest, in fewer.
template <size_t Vectors>
HWY_INLINE void multiply_rows(
    const block_matrix& m, size_t row, const double* x, const double* z, double* product)
{
    constexpr size_t sums = Vectors > 2 ? 2 : 4;
    for (; row + Vectors * width <= m.column_size; row += Vectors * width) {
        vec<double> sum[sums * Vectors];
        FASTCONV_UNROLL
        for (auto& each : sum)
            each = hn::Zero(d);

        const double* column = m.columns + row;
        const auto add_column = [&](double factor, size_t which) FASTCONV_LAMBDA {
            FASTCONV_UNROLL
            for (size_t v = 0; v < Vectors; v++)
                sum[which * Vectors + v] = hn::MulAdd(hn::Load(d, column + v * width),
                                                      hn::Set(d, factor),
                                                      sum[which * Vectors + v]);
            column += m.column_size;
        };
        const auto add_columns = [&](const double* factors, size_t count)
                                     FASTCONV_LAMBDA {
                                         size_t j = 0;
                                         for (; j + sums <= count; j += sums) {
                                             FASTCONV_UNROLL
                                             for (size_t which = 0; which < sums; which++)
                                                 add_column(factors[j + which], which);
                                         }
                                         for (; j < count; j++)
                                             add_column(factors[j], 0);
                                     };
        add_columns(x, m.inputs);
        add_columns(z, m.states);

        FASTCONV_UNROLL
        for (size_t i = sums * Vectors - 1; i >= Vectors; i--)
            sum[i - Vectors] += sum[i];
        FASTCONV_UNROLL
        for (size_t v = 0; v < Vectors; v++)
            hn::Store(sum[v], d, product + row + v * width);
    }
    if constexpr (Vectors > 1)
        multiply_rows<Vectors - 1>(m, row, x, z, product);
}

void run_any(const block_matrix& shape,
             double* state,
             const double* x,
             size_t blocks,
             double* y,
             double* work)
{
    const block_matrix m = shape;
    const double* z = state;
    for (size_t block = 0; block < blocks; block++, x += m.inputs, y += m.outputs) {
        double* const product = work + block % 2 * m.column_size;
        multiply_rows<4>(m, 0, x, z, product);
        for (size_t row = 0; row < m.outputs; row += width)
            hn::StoreU(hn::Load(d, product + row), d, y + row);
        z = product + m.outputs;
    }
    std::copy_n(z, m.states, state);
}

constexpr tag<float> df;
constexpr hn::Half<tag<float>> half;

bool widen_planes(const float* x, size_t count, planes y)
{
    auto poison = hn::Zero(df); // x times 0 is NaN unless x is finite
    const auto put = [&](vec<float> v, double* to) FASTCONV_LAMBDA {
        poison = hn::Or(poison, v * hn::Zero(df));
        hn::StoreU(hn::PromoteTo(d, hn::LowerHalf(half, v)), d, to);
        hn::StoreU(hn::PromoteTo(d, hn::UpperHalf(half, v)), d, to + width);
    };
    size_t n = 0;
    for (; n + 2 * width <= count; n += 2 * width) {
        auto first = hn::LoadU(df, x + n * y.channels);
        if (y.channels == 2) {
            auto second = hn::LoadU(df, x + 2 * n + 2 * width);
            unzip(df, first, second);
            put(second, y[1] + n);
        }
        put(first, y[0] + n);
    }
    bool finite = hn::AllTrue(df, poison == hn::Zero(df));
    for (; n < count; n++) {
        for (size_t c = 0; c < y.channels; c++) {
            y[c][n] = x[n * y.channels + c];
            finite &= std::isfinite(y[c][n]);
        }
    }
    return finite;
}

void narrow_planes(planes x, size_t count, float* y)
{
    const auto get = [](const double* from) FASTCONV_LAMBDA {
        return hn::Combine(df,
                           hn::DemoteTo(half, hn::LoadU(d, from + width)),
                           hn::DemoteTo(half, hn::LoadU(d, from)));
    };
    size_t n = 0;
    for (; n + 2 * width <= count; n += 2 * width) {
        auto first = get(x[0] + n);
        if (x.channels == 2) {
            auto second = get(x[1] + n);
            zip(df, first, second);
            hn::StoreU(second, df, y + 2 * n + 2 * width);
        }
        hn::StoreU(first, df, y + n * x.channels);
    }
    for (; n < count; n++)
        for (size_t c = 0; c < x.channels; c++)
            y[n * x.channels + c] = float(x[c][n]);
}

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

void run_causal_blocks(
    const block_matrix& m, planes state, planes x, size_t blocks, planes y)
{
    FASTCONV_DISPATCH(run_causal<>, m, state, x, blocks, y);
}

void run_blocks(const block_matrix& m,
                double* state,
                const double* x,
                size_t blocks,
                double* y,
                double* work)
{
    FASTCONV_DISPATCH(run_any, m, state, x, blocks, y, work);
}

bool widen(const float* x, size_t count, planes y)
{
    FASTCONV_DISPATCH(widen_planes, x, count, y);
}

void narrow(planes x, size_t count, float* y)
{
    FASTCONV_DISPATCH(narrow_planes, x, count, y);
}

} // namespace gr::fastconv::simd
#endif
