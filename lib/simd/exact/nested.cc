// SPDX-License-Identifier: GPL-3.0-or-later
#include "simd/exact/nested.h"

#include "simd/integer/fixed_point.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/exact/nested.cc"
#include <hwy/foreach_target.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::fastconv::simd::HWY_NAMESPACE {
namespace {

//! The compiler's own vectors, since Highway 1.0 cannot multiply 64-bit lanes.
template <class T>
struct value_of {
    using type [[gnu::vector_size(lanes<uint8_t>)]] = T;
};
template <>
struct value_of<uint128> {
    using type = uint128;
};

template <class T>
struct nested_loops {
    using value = typename value_of<T>::type;

    template <size_t N>
    static HWY_INLINE void
    apply_tile(const shift_matrix& matrix, const value* x, size_t rest, value* y)
    {
        const size_t rows = matrix.rows.size();
        for (const shift_matrix::row& row : matrix.rows) {
            value sum[N] = {};
            for (const auto [column, shift] : row.added) {
                FASTCONV_UNROLL
                for (size_t i = 0; i < N; i++)
                    sum[i] += x[column * rest + i] << shift;
            }
            for (const auto [column, shift] : row.subtracted) {
                FASTCONV_UNROLL
                for (size_t i = 0; i < N; i++)
                    sum[i] -= x[column * rest + i] << shift;
            }
            FASTCONV_UNROLL
            for (size_t i = 0; i < N; i++)
                y[i * rows] = sum[i];
            y++;
        }
    }

    template <size_t N = 8>
    static void apply(const shift_matrix& matrix, const T* x, size_t rest, T* y)
    {
        if constexpr (N > 1)
            if (rest < N)
                return apply<N / 2>(matrix, x, rest, y);
        for (size_t next = 0; next < rest; next += N) {
            const size_t i =
                std::min(next, rest - N); // The last tile overlaps the one before.
            apply_tile<N>(matrix,
                          reinterpret_cast<const value*>(x) + i,
                          rest,
                          reinterpret_cast<value*>(y) + i * matrix.rows.size());
        }
    }

    static void multiply(T* values, const T* factors, size_t count)
    {
        for (size_t m = 0; m < count; m++)
            reinterpret_cast<value*>(values)[m] *= factors[m];
    }
};

} // namespace
} // namespace gr::fastconv::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gr::fastconv::simd {

template <class T>
void nested<T>::apply(const shift_matrix& matrix, const T* x, size_t rest, T* y)
{
    FASTCONV_DISPATCH(nested_loops<T>::template apply<>, matrix, x, rest, y);
}

template <class T>
void nested<T>::multiply(T* values, const T* factors, size_t count)
{
    FASTCONV_DISPATCH(nested_loops<T>::multiply, values, factors, count);
}

template struct nested<uint32_t>;
template struct nested<uint64_t>;
template struct nested<uint128>;

} // namespace gr::fastconv::simd
#endif
