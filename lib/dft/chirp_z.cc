// SPDX-License-Identifier: GPL-3.0-or-later

#include <gnuradio/fastconv/kernel/dft.h>

#include "core/arguments.h"
#include "dft/rader.h"

#include <variant>

namespace gr::fastconv::kernel {

namespace {

constexpr int64_t longest_spectrum = 1 << 22;

/*!
 * Bluestein's method. Since n k = (n^2 + k^2 - (k - n)^2) / 2, the sum is a convolution
 * with a chirp, between two more. \p low and \p step are in cycles a sample.
 */
dft::weighted_convolution
bluestein(size_t length, size_t points, long double low, long double step)
{
    const auto chirp = [half = step / 2](int64_t n) { return half * (n * n); };
    aligned_vector<gr_complex> before(length), after(points);
    aligned_vector<gr_complex> taps(
        std::max(ceil_pow2(length + points - 1), dft::weighted_convolution::shortest()));
    for (size_t n = 0; n < length; n++)
        before[n] = dft::turned(-low * n - chirp(int64_t(n)));
    for (size_t i = 0; i < length + points - 1; i++)
        taps[i] = dft::turned(chirp(int64_t(i) - int64_t(length - 1)));
    for (size_t k = 0; k < points; k++)
        after[k] = std::conj(taps[length - 1 + k]);
    return { std::move(before), taps, length - 1, std::move(after) };
}

} // namespace

struct chirp_z_vcc::plan {
    std::pair<double, double> band;
    std::variant<dft::weighted_convolution, dft::rader> method;
};

chirp_z_vcc::chirp_z_vcc(
    int length, int points, double low_freq, double high_freq, double sampling_freq)
    : typed_filter({},
                   in_range("length", length, 1, longest_spectrum),
                   in_range("points", points, 1, longest_spectrum)),
      d_sampling_freq(positive("sampling_freq", sampling_freq))
{
    set_band(low_freq, high_freq);
}

chirp_z_vcc::~chirp_z_vcc() = default;

void chirp_z_vcc::set_band(double low_freq, double high_freq)
{
    const size_t length = input_format().vector_length,
                 points = output_format().vector_length;
    const long double low = finite_number("low_freq", low_freq), rate = d_sampling_freq;
    const long double width = finite_number("high_freq", high_freq) - low;
    const std::pair band(low_freq, high_freq);
    auto next =
        points == length && width == rate && dft::rader::is_faster(length)
            ? std::make_unique<plan>(plan{ band, dft::rader(length, low / rate) })
            : std::make_unique<plan>(plan{
                  band, bluestein(length, points, low / rate, width / rate / points) });

    // The former plan is freed after the lock is released.
    const auto guard = lock();
    d_plan.swap(next);
}

std::pair<double, double> chirp_z_vcc::band() const
{
    const auto guard = lock();
    return d_plan->band;
}

void chirp_z_vcc::run(const void* in, size_t ninputs, void* out, size_t /*noutputs*/)
{
    const auto* const x = static_cast<const gr_complex*>(in);
    auto* const y = static_cast<gr_complex*>(out);
    const size_t length = input_format().vector_length,
                 points = output_format().vector_length;
    std::visit(
        [&](auto& method) {
            for (size_t i = 0; i < ninputs; i++)
                method.run(x + i * length, y + i * points);
        },
        d_plan->method);
}

} // namespace gr::fastconv::kernel
