// SPDX-License-Identifier: GPL-3.0-or-later
// Checks each inner loop against its equation, with nothing but the standard library.
#include "check.h"
#include "cic/lane_weights.h"
#include "core/flush_denormals.h"
#include "distributed/table_layouts.h"
#include "distributed/tables.h"
#include "exact/ntt_roots.h"
#include "fir/engines/fft_roots.h"
#include "fir/engines/strip_rows.h"
#include "simd/banks/branches.h"
#include "simd/banks/lattice.h"
#include "simd/fir/direct.h"
#include "simd/iir/block_state.h"
#include "simd/iir/first_order.h"
#include "simd/integer/fixed_point.h"
#include "simd/integer/integrators.h"
#include "simd/resampling/interpolate.h"
#include "simd/samples/accumulate.h"
#include "simd/samples/copy.h"
#include "simd/samples/phases.h"
#include "simd/samples/unsigned_bytes.h"
#include "simd/target.h"
#include "tuning/oscillator.h"

namespace {

using namespace gr::fastconv;
using namespace checks;

//! Half of a block is taps, so the second half of the results does not wrap round.
template <class In, class Tap, class Out>
void expect_convolution(
    const char* name, const In& x, const Tap& h, const Out& y, double tolerance)
{
    const size_t half = x.size() / 2;
    expect(
        name,
        y,
        half,
        [&](size_t n) {
            return sum(half,
                       [&](size_t k) { return wide(h[k]) * wide(x[half + n - k]); });
        },
        tolerance);
}

template <class Sample, class Tap>
void check_fft(size_t length)
{
    using fft = simd::fft<Sample, Tap>;
    const fir::fft_roots roots(fft::points(length), fft::signals);
    const simd::fft_plan plan = roots.plan(fft::points(length));
    const auto h = numbers<Tap>(length / 2);
    auto x = numbers<Sample>(length), y = aligned_vector<Sample>(length);
    for (size_t k = 0; k < h.size(); k++)
        y[k] = h[k] * as<Sample>(complex(1, fft::signals - 1));
    aligned_vector<float> taps(length * parts<Tap>), work(length * parts<Sample>);
    fft::forward(plan, y.data(), work.data());
    fft::to_factors(plan, work.data(), taps.data());
    fft::convolve(plan, x.data(), taps.data(), work.data(), length / 2, y.data());
    expect_convolution("fused FFT", x, h, y, 0.1);

    const float *const a = work.data(), *const b = taps.data();
    fft::forward(plan, x.data(), work.data());
    fft::multiply_sum(plan, &a, &b, 1, nullptr, work.data());
    fft::inverse(plan, work.data(), length / 2, y.data());
    expect_convolution("FFT in steps", x, h, y, 0.1);

    // The last sum ahead has one term, the first spectrum times the last factor.
    const std::vector<const float*> spectra(simd::blocks_ahead, a),
        factors(simd::blocks_ahead, b);
    aligned_vector<float> sums(simd::blocks_ahead * work.size());
    std::vector<float*> places;
    for (size_t i = 0; i < simd::blocks_ahead; i++)
        places.push_back(&sums[i * work.size()]);
    fft::forward(plan, x.data(), work.data());
    fft::multiply_ahead(
        plan, spectra.data(), factors.data(), spectra.size(), 1, places.data());
    fft::inverse(plan, places.back(), length / 2, y.data());
    expect_convolution("FFT ahead", x, h, y, 0.1);
}

void check_integrators(size_t stages, size_t step)
{
    const auto x = numbers<int16_t>(20 * step, 15);
    const auto weights = cic::lane_weights(stages, 1, simd::lanes<uint64_t>());
    aligned_vector<uint64_t> state(weights.size());
    std::vector<int64_t> y(20), sums(x.begin(), x.end());
    simd::integrate({ stages, 1, weights.data(), state.data() },
                    x.data(),
                    x.size(),
                    step,
                    step,
                    reinterpret_cast<uint64_t*>(y.data()));
    for (size_t stage = 0; stage < stages; stage++)
        std::partial_sum(sums.begin(), sums.end(), sums.begin());
    expect(
        "integrators",
        y,
        y.size(),
        [&](size_t n) { return double(sums[n * step + step - 1]); },
        0);
}

void check_ntt(size_t points)
{
    const integer::ntt_roots roots(points, integer::primes[0]);
    const simd::ntt_plan plan = roots.plan(points);
    const auto x = numbers<int16_t>(points, 15);
    auto h = numbers<int32_t>(points / 2, 20);
    h.resize(points);
    aligned_vector<double> taps(points), work(points);
    std::vector<int64_t> y(points);
    simd::ntt<int32_t>::forward(plan, h.data(), taps.data());
    simd::ntt_scale(
        plan, integer::inverse_modulo(int64_t(points), integer::primes[0]), taps.data());
    simd::ntt<int16_t>::convolve(
        plan, x.data(), taps.data(), work.data(), points / 2, y.data());
    expect_convolution("fused NTT", x, h, y, 0);

    const double *const a = work.data(), *const b = taps.data();
    simd::ntt<int16_t>::forward(plan, x.data(), work.data());
    simd::ntt_multiply_sum(plan, &a, &b, 1, nullptr, 0, work.data());
    simd::ntt_inverse(plan, work.data(), points / 2, y.data());
    expect_convolution("NTT in steps", x, h, y, 0);
}

template <class Sample, class Tap>
void check_strips(size_t decimation, size_t ntaps, size_t count)
{
    const auto h = numbers<Tap>(ntaps);
    const fir::strip_rows<Sample, Tap> rows(
        fir::polyphase(std::vector<Tap>(h.begin(), h.end()), 1, decimation));
    const size_t newest = rows.layout().window() / parts<Sample> - 1;
    const auto x = numbers<Sample>((count - 1) * decimation + newest + 1);
    std::vector<Sample> y(count);
    rows.dot(0, x.data(), count, y.data(), 1);
    expect("strips", y, count, [&](size_t n) {
        return sum(ntaps,
                   [&](size_t k) { return h[k] * x[n * decimation + newest - k]; });
    });
}

void check_float_loops(size_t count)
{
    constexpr size_t ntaps = 16;
    const auto x = numbers<complex>(7 * count + 7 * ntaps), h = numbers<complex>(ntaps);
    aligned_vector<complex> y(7 * count);
    simd::direct<complex, complex>::slide(x.data(), h.data(), ntaps, count, y.data());
    expect("slide", y, count, [&](size_t n) {
        return sum(ntaps, [&](size_t k) { return h[k] * x[n + k]; });
    });

    const auto real = numbers<float>(3 * count + ntaps);
    std::vector<float> sums(count, 1);
    const std::vector<float> before = sums;
    simd::accumulate(real.data(), count, sums.data());
    expect("accumulate", sums, count, [&](size_t n) { return before[n] + real[n]; });

    std::vector<uint8_t> bytes(count);
    for (size_t n = 0; n < count; n++)
        bytes[n] = uint8_t(255 - 37 * n);
    simd::widen_unsigned(bytes.data(), count, sums.data());
    expect(
        "unsigned bytes",
        sums,
        count,
        [&](size_t n) { return bytes[n] / 127.5 - 1; },
        1e-6);

    std::vector<float> twice;
    for (size_t i = 0; i < 2 * 15; i++)
        twice.push_back(real[i / 2]);
    simd::branches{ twice.data(), 3, 5, 7 }.run(x.data(), 2, count, y.data(), 5);
    expect("branches", y, 5 * count, [&](size_t n) {
        return sum(3, [&](size_t p) {
            return real[5 * p + n % 5] * x[n / 5 * 2 + 7 * p + n % 5];
        });
    });

    tuning::angle phase = 0;
    tuning::oscillator(tuning::angle_of(0.3 / (2 * pi)))
        .mix(phase, x.data(), count, y.data());
    expect(
        "mix",
        y,
        count,
        [&](size_t n) { return wide(x[n]) * std::polar(1.0, 0.3 * double(n)); },
        1e-4);

    const simd::rotation stages[] = { { 1, 2, 3, 4 }, { 5, 6, 7, 8 } };
    auto a = real, b = real;
    simd::run_lattice(stages, 2, a.data(), b.data(), count + 1, sums.data(), b.data());
    expect("lattice", sums, count, [&](size_t n) {
        return 5 * 3 * real[n + 1] + 6 * 7 * real[n];
    });
}

void check_interpolation(size_t count)
{
    constexpr size_t phases = 4;
    const size_t width = simd::lanes<float>(), window = 2 * width;
    const auto x = numbers<float>(2 * count + window),
               rows = numbers<float>(2 * phases * window);
    aligned_vector<uint64_t> times(count + width);
    for (size_t n = 0; n < count; n++)
        times[n] = (23 * n) << (simd::time_bits - 4);
    std::vector<float> y(count);
    simd::interpolate<float, float>::linear(
        { rows.data(), phases, window }, x.data(), times.data(), count, y.data());
    expect("interpolate", y, count, [&](size_t n) {
        return sum(window, [&](size_t k) {
            const float* const tap =
                &rows[23 * n / 4 % phases * 2 * window + k / width * width + k];
            return (tap[0] + float(23 * n % 4) / 4 * tap[width]) * x[23 * n / 16 + k];
        });
    });
}

void check_first_order(size_t channels, size_t count)
{
    const auto x = numbers<float>(channels * (count + 3));
    std::vector<float> y(x.size());
    std::vector<double> state(channels);
    simd::one_pole(x.data(), count, channels, 0.25, state.data(), y.data());
    expect(
        "one pole",
        y,
        channels * count,
        [&](size_t n) {
            return sum(n / channels + 1, [&](size_t k) {
                return 0.25 * std::pow(0.75, k) * x[n - k * channels];
            });
        },
        1e-5);
    if (channels > 2)
        return;
    double mean[2] = {};
    simd::running_mean(
        &x[3 * channels], 3 * channels, channels * count, channels, 2, mean, y.data());
    expect("running mean", y, channels * count, [&](size_t n) {
        return sum(3, [&](size_t k) {
            return 2 * (x[n + (k + 1) * channels] - x[n % channels + k * channels]);
        });
    });
}

template <class T>
void check_phases(size_t nphases, size_t frames)
{
    const auto x = numbers<T>(nphases * frames);
    std::vector<T> dealt(x.size()), y(x.size());
    std::vector<T*> phases;
    for (size_t p = 0; p < nphases; p++)
        phases.push_back(&dealt[p * frames]);
    simd::split_phases(x.data(), nphases, frames, phases.data());
    expect("split", dealt, x.size(), [&](size_t n) {
        return x[n % frames * nphases + n / frames];
    });
    simd::merge_phases<T>(phases.data(), nphases, frames, y.data());
    expect("merge", y, x.size(), [&](size_t n) { return x[n]; });
}

void check_block_state(size_t states, size_t channels)
{
    const size_t length = simd::causal_block_length(simd::lanes<double>(), states),
                 side = length + states;
    auto columns = numbers<double>(side * side, 2);
    for (size_t j = 0; j < length; j++)
        std::fill_n(&columns[j * side], j, 0);
    const simd::block_matrix m{ columns.data(), side, length, length, states };

    const size_t count = 3 * length, plane = count + side;
    const auto samples = numbers<float>(channels * count);
    aligned_vector<double> x(2 * plane), y(2 * plane), state(2 * states), z(states),
        work(2 * side), expected;
    simd::widen(samples.data(), count, { x.data(), channels, plane });
    for (size_t at = 0; at < count; at += length) {
        aligned_vector<double> product;
        for (size_t row = 0; row < side; row++)
            product.push_back(sum(side, [&](size_t j) {
                                  return columns[j * side + row] *
                                         (j < length
                                              ? samples[(at + j + 1) * channels - 1]
                                              : z[j - length]);
                              }).real());
        expected.insert(expected.end(), product.begin(), product.begin() + length);
        z.assign(product.begin() + length, product.end());
    }

    simd::run_causal_blocks(m,
                            { state.data(), channels, states },
                            { x.data(), channels, plane },
                            3,
                            { y.data(), channels, plane });
    std::vector<float> narrowed(samples.size());
    simd::narrow({ y.data(), channels, plane }, count, narrowed.data());
    expect("causal blocks", expected, count, [&](size_t n) {
        return narrowed[(n + 1) * channels - 1];
    });
    z.assign(states, 0);
    simd::run_blocks(m, z.data(), &x[(channels - 1) * plane], 3, y.data(), work.data());
    expect("blocks", y, count, [&](size_t n) { return expected[n]; });
}

template <class In>
void check_integer_direct(size_t step, size_t count)
{
    const auto x = numbers<In>(step * count + 32, 6 * sizeof(In)),
               h = numbers<In>(32, 5 * sizeof(In));
    std::vector<int64_t> y(count);
    simd::integer_direct<In>::run(
        x.data(), step, h.data(), 32, 0, count, { 1, true, 5 }, y.data());
    expect("integer direct", y, count, [&](size_t n) {
        return 5.0 + sum(32, [&](size_t k) { return 2.0 * h[k] * x[n * step + k]; });
    });
}

//! Down within one buffer, as the history moves its samples.
void check_copy(size_t distance, size_t count)
{
    const auto x = numbers<int16_t>(distance + count + 1, 15);
    auto y = x;
    simd::copy(y.data() + 1 + distance, count, y.data() + 1);
    expect("copy", y, y.size(), [&](size_t n) {
        return x[n > 0 && n <= count ? n + distance : n];
    });
}

template <class Tables>
void check_look_up(size_t table_bits, size_t count)
{
    const auto raw = numbers<int8_t>(count + table_bits, 4);
    std::vector<int16_t> x(raw.size());
    simd::input_stage<int8_t, int16_t>::run(
        raw.data(), raw.size(), -4, 3, x.data(), nullptr);
    const auto h = numbers<int32_t>(table_bits, 15);
    const Tables tables(
        integer::partial_sums(std::vector(h.begin(), h.end()), table_bits), { 0 });

    using address = typename Tables::address;
    std::vector<address> addresses(3 * (count + 64));
    const simd::address_planes<address> planes{ addresses.data(), count + 64, 3, true };
    simd::address_maker<int16_t>::run(x.data(), count, table_bits, 0, planes);
    std::vector<int64_t> sums(count + 64);
    tables.sum().run(planes, count, {}, sums.data());
    std::vector<int16_t> y(count);
    simd::output_stage<int16_t>::run(
        { 2, 0, 0, 16, true }, sums.data(), nullptr, count, y.data());
    expect("look-up", y, count, [&](size_t n) {
        const wide total = sum(table_bits, [&](size_t t) {
            return h[t] * std::clamp<int>(raw[n + table_bits - 1 - t], -4, 3);
        });
        return std::clamp(std::floor(total.real() / 4), -32768.0, 32767.0);
    });
}

} // namespace

int main()
{
    const flush_denormals mode;
    std::printf("Instruction set: %s\n", simd::name_of(simd::active_target()));
    for (size_t vectors = 4; vectors <= 1024; vectors *= 2) {
        const size_t points = vectors * simd::lanes<float>() / (vectors > 256 ? 4 : 1);
        check_fft<float, float>(2 * points);
        check_fft<complex, float>(points);
        check_fft<complex, complex>(points);
        check_ntt(vectors * simd::lanes<double>());
    }
    for (const size_t count : { 17, 64, 301 }) {
        check_float_loops(count);
        check_interpolation(count);
        for (const size_t n : { 1, 2, 3, 4, 8, 11 }) {
            check_copy(n, 17 * count);
            check_first_order(n, count);
            check_strips<float, float>(5 * n, 61 * n, count);
            check_strips<complex, float>(n, 301, count);
            check_strips<complex, complex>(3 * n, 40, count);
            check_phases<float>(n, count);
            check_phases<complex>(n, count);
            check_integer_direct<int16_t>(n, count);
            check_integer_direct<int32_t>(n, count);
            check_look_up<integer::whole_tables<int32_t>>(n, count);
            check_look_up<integer::whole_tables<int64_t>>(n, count);
        }
        check_look_up<integer::sliced_tables>(simd::byte_address_bits, count);
    }
    for (size_t states = 2; states <= simd::most_causal_states(simd::lanes<double>());
         states += 2)
        for (const size_t channels : { 1, 2 })
            check_block_state(states, channels);
    for (const size_t step : { 12, 13 })
        check_integrators(4, step);
    check_blocks_in_lanes();

    std::printf("%d passed, %d failed\n", passed, failed);
    return failed == 0 ? 0 : 1;
}
