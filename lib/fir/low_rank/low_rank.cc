// SPDX-License-Identifier: GPL-3.0-or-later
#include "fir/low_rank/low_rank.h"

#include "core/numbers.h"
#include "core/shared_table.h"
#include "fir/engines/fft_roots.h"
#include "simd/target.h"

#include <gnuradio/fastconv/kernel/fir_filter.h>

#include <Eigen/SVD>

namespace gr::fastconv::fir {
namespace {

//! Of the peak gain: -130 dB, less what a grid misses.
constexpr double response_limit = 3.1e-7;
constexpr double power_limit = 5e-13;
constexpr double tap_limit = 5e-5; // of the mean |tap|
constexpr double rounding = 2e-7;  // of the sum of the terms' magnitudes

template <class Tap>
using wider = std::conditional_t<is_complex<Tap>, std::complex<double>, double>;

template <class T>
using matrix = Eigen::Matrix<T, Eigen::Dynamic, Eigen::Dynamic>;

/*!
 * The highest gain of any filter in \p taps, whose columns are the rows of the filters.
 * It is in units of \p scale, on a grid with \p density points for each tap.
 */
template <class Tap, class T>
double peak_gain(const matrix<T>& taps, double scale, size_t length, size_t density)
{
    using fft = simd::fft<Tap, Tap>;
    const size_t size = std::max(ceil_pow2(density * length), 8 * simd::lanes<float>());
    const auto roots = shared_table<fft_roots, fft::signals>(fft::points(size));
    const simd::fft_plan plan = roots->plan(fft::points(size));
    std::vector<Tap> padded(size);
    const auto spectrum = uncleared<float>(size * parts<Tap>);
    float peak = 0;
    for (const T* filter = taps.data(); filter < taps.data() + taps.size();
         filter += length) {
        for (size_t k = 0; k < length; k++)
            padded[k] = Tap(filter[k] * (1 / scale));
        fft::forward(plan, padded.data(), spectrum.get());
        peak = std::max(peak, fft::peak_norm(plan, spectrum.get()));
    }
    return std::sqrt(peak);
}

/*!
 * Up to \p most orthonormal columns that span those of \p rest, by Gram and Schmidt with
 * pivoting. None if they leave too much. This is far cheaper than the whole matrix's SVD.
 */
template <class T>
matrix<T> spanning_basis(matrix<T> rest, Eigen::Index most)
{
    const double total = rest.squaredNorm();
    matrix<T> basis(rest.rows(), most);
    Eigen::RowVectorXd powers = rest.colwise().squaredNorm();
    Eigen::Index found = 0, pivot = 0;
    for (; found < most && powers.sum() > total * power_limit / 1000; found++) {
        powers.maxCoeff(&pivot);
        basis.col(found) = rest.col(pivot).normalized();
        for (Eigen::Index c = 0; c < rest.cols(); c++) {
            rest.col(c) -= basis.col(found) * basis.col(found).dot(rest.col(c));
            powers[c] = rest.col(c).squaredNorm();
        }
    }
    return basis.leftCols(powers.sum() <= total * power_limit ? found : 0);
}

//! Each \p stride th tap from each of the first \p stride, with these sequences end to
//! end.
template <class Tap>
std::vector<Tap> dealt_out(const std::vector<Tap>& taps, size_t stride)
{
    const size_t length = ceil_div(taps.size(), stride);
    std::vector<Tap> dealt(stride * length);
    for (size_t first = 0; first < stride; first++)
        for (size_t k = first, i = first * length; k < taps.size(); k += stride)
            dealt[i++] = taps[k];
    return dealt;
}

} // namespace

template <class Tap>
std::optional<factors<Tap>>
factor(const std::vector<Tap>& taps, size_t length, size_t width, size_t most)
{
    if (most == 0 || width == 0)
        return {};
    using T = wider<Tap>;
    const auto rows = Eigen::Index(taps.size() / width);
    const matrix<T> all =
        Eigen::Map<const matrix<Tap>>(taps.data(), Eigen::Index(width), rows)
            .template cast<T>();
    const matrix<T> basis =
        spanning_basis(all, std::min({ Eigen::Index(most + 4), rows, all.rows() }));
    if (basis.cols() == 0)
        return {};

    const matrix<T> coordinates = all.adjoint().lazyProduct(basis);
    const Eigen::JacobiSVD<matrix<T>> svd(coordinates, Eigen::ComputeFullV);
    const matrix<Tap> shapes = basis.lazyProduct(svd.matrixV()).template cast<Tap>();
    const matrix<Tap> weights =
        coordinates.lazyProduct(svd.matrixV()).adjoint().template cast<Tap>();

    // A coarse grid can only miss some of the peak, which makes the limit stricter.
    const double mean = all.cwiseAbs().mean(),
                 peak = peak_gain<Tap>(all, mean, length, 1);
    const double power = all.squaredNorm();
    matrix<T> error = all;
    matrix<double> magnitudes = matrix<double>::Zero(all.rows(), rows);
    for (Eigen::Index rank = 1; rank <= std::min(basis.cols(), Eigen::Index(most));
         rank++) {
        const Eigen::VectorX<T> shape = shapes.col(rank - 1).template cast<T>();
        const Eigen::VectorXd sizes = shape.cwiseAbs();
        for (Eigen::Index row = 0; row < rows; row++) {
            error.col(row) -= shape * T(weights(rank - 1, row));
            magnitudes.col(row) += sizes * std::abs(weights(rank - 1, row));
        }
        if (error.squaredNorm() > power_limit * power ||
            (error.cwiseAbs() + rounding * magnitudes).maxCoeff() > tap_limit * mean ||
            peak_gain<Tap>(error, mean, length, 4) > response_limit * peak)
            continue;
        const matrix<Tap> kept = weights.topRows(rank);
        return factors<Tap>{ size_t(rank),
                             width,
                             { kept.data(), kept.data() + kept.size() },
                             { shapes.data(), shapes.data() + rank * shapes.rows() } };
    }
    return {};
}

template <class Tap>
std::optional<factors<Tap>>
factor_rows(const std::vector<Tap>& taps, size_t length, size_t most)
{
    const size_t rows = taps.size() / length, last = length - 1;
    std::vector<Tap> shortened;
    for (size_t q = 0; q < rows; q++)
        shortened.insert(shortened.end(), &taps[q * length], &taps[q * length + last]);
    const auto found = factor(shortened, last, last, std::max<size_t>(most, 1) - 1);
    if (!found)
        return {};

    factors<Tap> all{ found->rank + 1, length, {}, {} };
    for (size_t q = 0; q < rows; q++)
        for (size_t r = 0; r < all.rank; r++)
            all.weights.push_back(r < found->rank ? found->weight(q, r)
                                                  : taps[q * length + last]);
    for (size_t r = 0; r < all.rank; r++)
        for (size_t k = 0; k < length; k++)
            all.shapes.push_back(k < last ? found->shape(r, k) : Tap(r == found->rank));
    return all;
}

//! A few of the filters give the shapes. The weights of all windows are the taps'
//! correlations with those, and are tried on enough windows to meet each tap in eight
//! places.
template <class Tap>
std::optional<factors<Tap>>
factor_windows(const std::vector<Tap>& taps, size_t stride, size_t width, size_t most)
{
    if (most == 0)
        return {};
    constexpr size_t samples = 4, places = 8;
    const size_t length = ((taps.size() - 1) / stride / width - 1) * width;
    std::vector<Tap> filters;
    for (size_t i = 0; i < samples; i++)
        for (size_t k = 0; k < length; k++)
            filters.push_back(taps[i * width * stride / samples + k * stride]);
    auto found = factor(filters, length, width, most);
    if (!found)
        return {};

    using T = wider<Tap>;
    const size_t rank = found->rank, count = taps.size() - (width - 1) * stride;
    const matrix<T> shapes = Eigen::Map<const matrix<Tap>>(found->shapes.data(),
                                                           Eigen::Index(width),
                                                           Eigen::Index(rank))
                                 .template cast<T>();
    found->weights.resize(count * rank);
    const std::vector<Tap> dealt = dealt_out(taps, stride);
    const size_t each = dealt.size() / stride;
    std::vector<Tap> sums(dealt.size()), reversed(width);
    for (size_t r = 0; r < rank; r++) {
        for (size_t p = 0; p < width; p++)
            reversed[p] = Eigen::numext::conj(found->shape(r, width - 1 - p));
        kernel::fir_filter<Tap, Tap, Tap>(1, reversed)
            .process(dealt.data(), dealt.size(), sums.data());
        for (size_t n = 0, i = width - 1; n < count; i++)
            for (size_t first = 0; first < stride && n < count; first++, n++)
                found->weights[n * rank + r] = sums[first * each + i];
    }

    double power = 0, error_power = 0, magnitude = 0, worst = 0;
    const auto check = [&](size_t n) {
        using values = Eigen::Map<const Eigen::VectorX<Tap>>;
        Eigen::VectorX<T> window =
            values(&dealt[n % stride * each + n / stride], shapes.rows())
                .template cast<T>();
        power += window.squaredNorm();
        window.noalias() -=
            shapes * values(&found->weights[n * rank], shapes.cols()).template cast<T>();
        error_power += window.squaredNorm();
        worst = std::max(worst, window.cwiseAbs2().maxCoeff());
    };
    // The shapes fit an odd tap where the samples met it, so this step avoids their
    // places.
    const size_t step = std::max<size_t>(width / places, 2) - 1;
    for (size_t n = 0; n < count; n++)
        if (n / stride % step == 0 || std::min(n, count - 1 - n) < places * stride)
            check(n);
    for (const Tap tap : taps)
        magnitude += std::abs(tap);
    if (error_power > power_limit * power ||
        std::sqrt(worst) > tap_limit * magnitude / double(taps.size()))
        return {};
    return found;
}

template decltype(factor<float>) factor<float>;
template decltype(factor<std::complex<float>>) factor<std::complex<float>>;
template decltype(factor_rows<float>) factor_rows<float>;
template decltype(factor_rows<std::complex<float>>) factor_rows<std::complex<float>>;
template decltype(factor_windows<float>) factor_windows<float>;
template decltype(factor_windows<std::complex<float>>)
    factor_windows<std::complex<float>>;

} // namespace gr::fastconv::fir
