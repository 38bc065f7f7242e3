// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/iir/block_state.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/iir/block_state.cc"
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

    using column = vec<double>[vectors];
    using spread_state = vec<double>[Channels][States]; // each value in all lanes

    //! Adds column \p j, from vector \p first down, to N sums, each with its own factor.
    template <size_t N, class Factor>
    static HWY_INLINE void add(const double* matrix,
                               size_t j,
                               size_t first,
                               bool begins,
                               Factor factor,
                               column* sum)
    {
        FASTCONV_UNROLL
        for (size_t v = first; v < vectors; v++) {
            auto weights = hn::Load(d, matrix + j * rows + v * width);
            if constexpr (N > 1)
                keep_in_register(weights);
            FASTCONV_UNROLL
            for (size_t i = 0; i < N; i++)
                sum[i][v] = begins ? weights * factor(i)
                                   : hn::MulAdd(weights, factor(i), sum[i][v]);
        }
    }

    //! Adds what the state gives to one block of each channel, and takes the next state
    //! from it.
    static HWY_INLINE void
    finish(const double* matrix, column* sum, spread_state& z, planes y)
    {
        // Each block waits for the one before, so a lone channel has its chain cut in
        // two.
        constexpr bool halved = Channels == 1;
        column other_half[1];
        FASTCONV_UNROLL
        for (size_t k = 0; k < States; k++)
            add<Channels>(
                matrix,
                length + k,
                0,
                halved && k == 1,
                [&](size_t c) FASTCONV_LAMBDA { return z[c][k]; },
                halved && k % 2 == 1 ? other_half : sum);

        FASTCONV_UNROLL
        for (size_t i = 0; i < Channels * vectors; i++) {
            const size_t c = i / vectors, v = vectors - 1 - i % vectors;
            const auto total = halved ? sum[c][v] + other_half[0][v] : sum[c][v];
            FASTCONV_UNROLL
            for (size_t row = v * width; row < (v + 1) * width; row++)
                if (row >= length)
                    z[c][row - length] = spread_lane(d, total, row % width);
            if (v * width < length)
                hn::StoreU(total, d, y[c] + v * width);
        }
    }

    //! What inputs \p first, first + step, ... give. Several blocks share the loads of
    //! the matrix.
    template <size_t Blocks>
    static HWY_INLINE void
    begin(const double* matrix, planes x, size_t first, size_t step, column* sum)
    {
        FASTCONV_UNROLL
        for (size_t j = first; j < length; j += step) {
            const auto input = [&](size_t i) FASTCONV_LAMBDA {
                return hn::Set(d, x[i % Channels][i / Channels * length + j]);
            };
            add<Blocks * Channels>(matrix, j, j / width, j == 0, input, sum);
        }
    }

    /*!
     * Runs whole groups of blocks, and returns the blocks done. While the blocks of a
     * group wait for each other's states, the inputs of the next group fill the gaps.
     */
    template <size_t Blocks>
    static HWY_INLINE size_t
    run_groups(const double* matrix, spread_state& z, planes x, size_t blocks, planes y)
    {
        const size_t end = blocks / Blocks * Blocks * length;
        column sum[Blocks * Channels], next[Blocks * Channels];
        if (end > 0)
            begin<Blocks>(matrix, x, 0, 1, sum);
        for (size_t at = 0; at < end; at += Blocks * length) {
            // The last group has none after it, and begins itself again in vain.
            const planes ahead =
                x + ptrdiff_t(std::min(at + Blocks * length, end - Blocks * length));
            FASTCONV_UNROLL
            for (size_t block = 0; block < Blocks; block++) {
                finish(matrix,
                       sum + block * Channels,
                       z,
                       y + ptrdiff_t(at + block * length));
                begin<Blocks>(matrix, ahead, block, Blocks, next);
            }
            FASTCONV_UNROLL
            for (size_t i = 0; i < Blocks * Channels * vectors; i++)
                sum[i / vectors][i % vectors] = next[i / vectors][i % vectors];
        }
        return end / length;
    }

    static void run(const double* matrix, planes state, planes x, size_t blocks, planes y)
    {
        constexpr size_t abreast = registers == 32 && Channels == 1 ? 3 : 2;
        spread_state z;
        FASTCONV_UNROLL
        for (size_t i = 0; i < Channels * States; i++)
            z[i / States][i % States] = hn::Set(d, state[i / States][i % States]);

        for (size_t block = run_groups<abreast>(matrix, z, x, blocks, y); block < blocks;
             block++) {
            column sum[Channels];
            begin<1>(matrix, x + ptrdiff_t(block * length), 0, 1, sum);
            finish(matrix, sum, z, y + ptrdiff_t(block * length));
        }

        FASTCONV_UNROLL
        for (size_t i = 0; i < Channels * States; i++)
            state[i / States][i % States] = hn::GetLane(z[i / States][i % States]);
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
