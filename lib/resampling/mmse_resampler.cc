// SPDX-License-Identifier: GPL-3.0-or-later
#include "resampling/arbitrary_resampler.h"

#include <Eigen/Cholesky>

namespace gr::fastconv::kernel {
namespace {

constexpr size_t mmse_lead = simd::nearest_taps - 1;

/*!
 * For a flat spectrum up to a quarter of the rate, samples t apart have the correlation
 * r(t) = sinc(t / 2). The taps h that best give the signal a delay d ago solve
 * sum_k r(i - k) h[k] = r(i - d).
 */
std::vector<std::vector<float>> least_square_rows()
{
    constexpr int length = simd::nearest_taps, middle = length / 2, phases = 128;
    const auto correlation = [](double t) {
        return t == 0 ? 1 : std::sin(pi * t / 2) / (pi * t / 2);
    };
    const auto solver =
        Eigen::MatrixXd::NullaryExpr(length, length, [&](Eigen::Index i, Eigen::Index k) {
            return correlation(double(i - k));
        }).llt();

    std::vector rows(phases + 1, std::vector<float>(length));
    for (int p = 1; p < phases; p++) {
        const double delay = middle - double(p) / phases;
        const Eigen::VectorXd taps = solver.solve(Eigen::VectorXd::NullaryExpr(
            length, [&](Eigen::Index i) { return correlation(double(i) - delay); }));
        std::copy(taps.begin(), taps.end(), rows[p].begin());
    }
    rows.front()[middle] = rows.back()[middle - 1] = 1; // Whole delays are exact.
    return rows;
}

uint64_t fraction_of_input(std::string_view name, float value)
{
    return resampling::output_times::duration(unit_interval(name, value));
}

} // namespace

template <class T>
mmse_resampler<T>::mmse_resampler(float phase_shift, float resamp_ratio)
    : arbitrary_resampler<T, float>(mmse_lead)
{
    const auto rows = least_square_rows();
    this->d_impl->running = std::make_unique<resampling::phase_bank<T, float>>(
        resampling::phase_rows<T, float>(rows.size() - 1,
                                         simd::nearest_taps,
                                         [&](size_t p, size_t k) { return rows[p][k]; }));
    this->d_impl->times.set_fraction(fraction_of_input("phase_shift", phase_shift));
    set_resamp_ratio(resamp_ratio);
}

template <class T>
void mmse_resampler<T>::set_mu(float mu)
{
    const auto guard = this->lock();
    this->d_impl->times.set_fraction(fraction_of_input("mu", mu));
}

template <class T>
float mmse_resampler<T>::mu() const
{
    const auto guard = this->lock();
    return float(this->d_impl->times.fraction()) / resampling::output_times::one_input;
}

template <class T>
void mmse_resampler<T>::set_resamp_ratio(float resamp_ratio)
{
    this->set_step(real_ratio("resamp_ratio", resamp_ratio));
}

template <class T>
float mmse_resampler<T>::resamp_ratio() const
{
    const auto guard = this->lock();
    return float(this->d_impl->times.step()) / resampling::output_times::one_input;
}

template <class T>
size_t mmse_resampler<T>::steer(const float* ratios, size_t count, size_t noutputs)
{
    const auto guard = this->lock();
    return this->d_impl->times.plan(ratios, count, mmse_lead, noutputs);
}

template class mmse_resampler<gr_complex>;
template class mmse_resampler<float>;

} // namespace gr::fastconv::kernel
