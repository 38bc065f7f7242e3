// SPDX-License-Identifier: GPL-3.0-or-later
#include "fir/low_rank.h"

#include "core/numbers.h"

#include <Eigen/SVD>
#include <unsupported/Eigen/FFT>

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

//! The highest gain of any filter in \p taps, whose columns are the rows of the filters.
template <class T>
double peak_gain(const matrix<T>& taps, size_t length, Eigen::FFT<double>& fft)
{
    std::vector<T> padded(ceil_pow2(4 * length));
    std::vector<std::complex<double>> spectrum;
    double peak = 0;
    for (size_t first = 0; first < size_t(taps.size()); first += length) {
        std::copy_n(taps.data() + first, length, padded.begin());
        fft.fwd(spectrum, padded);
        for (const std::complex<double> gain : spectrum)
            peak = std::max(peak, std::norm(gain));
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
    Eigen::Index found = 0, pivot = 0;
    for (; found < most && rest.squaredNorm() > total * power_limit / 1000; found++) {
        rest.colwise().squaredNorm().maxCoeff(&pivot);
        basis.col(found) = rest.col(pivot).normalized();
        for (Eigen::Index c = 0; c < rest.cols(); c++)
            rest.col(c) -= basis.col(found) * basis.col(found).dot(rest.col(c));
    }
    return basis.leftCols(rest.squaredNorm() <= total * power_limit ? found : 0);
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

    Eigen::FFT<double> fft;
    fft.SetFlag(Eigen::FFT<double>::HalfSpectrum);
    const double peak = peak_gain(all, length, fft), mean = all.cwiseAbs().mean();
    matrix<T> error = all;
    matrix<double> magnitudes = matrix<double>::Zero(all.rows(), rows);
    for (Eigen::Index rank = 1; rank <= std::min(basis.cols(), Eigen::Index(most));
         rank++) {
        const matrix<T> term = shapes.col(rank - 1).template cast<T>().lazyProduct(
            weights.row(rank - 1).template cast<T>());
        error -= term;
        magnitudes += term.cwiseAbs2().cwiseSqrt();
        if (error.squaredNorm() > power_limit * all.squaredNorm() ||
            (error.cwiseAbs() + rounding * magnitudes).maxCoeff() > tap_limit * mean ||
            peak_gain(error, length, fft) > response_limit * peak)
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

//! A few of the filters give the shapes, which are then tried on all the taps.
template <class Tap>
std::optional<factors<Tap>>
factor_windows(const std::vector<Tap>& taps, size_t stride, size_t width, size_t most)
{
    if (most == 0)
        return {};
    constexpr size_t samples = 4;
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
    Eigen::VectorX<T> window(width), weights(rank);
    double power = 0, error_power = 0, magnitude = 0, worst = 0;
    for (size_t n = 0; n < count; n++) {
        for (size_t p = 0; p < width; p++)
            window[Eigen::Index(p)] = taps[n + p * stride];
        weights.noalias() = shapes.adjoint() * window;
        std::copy(weights.begin(), weights.end(), &found->weights[n * rank]);
        power += window.squaredNorm();
        window.noalias() -= shapes * weights;
        error_power += window.squaredNorm();
        worst = std::max(worst, window.cwiseAbs2().maxCoeff());
    }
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
