// SPDX-License-Identifier: GPL-3.0-or-later
#include "harness.h"

#include <gnuradio/fastconv/kernel/freq_xlating_fir_filter.h>
#include <gnuradio/fastconv/kernel/ptv_fir_filter.h>
#include <gnuradio/fastconv/kernel/resampler.h>
#include <gnuradio/fastconv/kernel/wavelet.h>

namespace gr::fastconv::qa {
namespace {

class multirate : public seeded
{
};

//! x[n] exp(2 pi j turns (n + start))
signal mixed(signal x, double turns, double start = 0)
{
    for (size_t n = 0; n < x.size(); n++)
        x[n] *= std::polar(1.0, 2 * M_PI * turns * (double(n) + start));
    return x;
}

CPPUNIT_TEST_FIXTURE(multirate, resamplers_are_upfirdn)
{
    for (int trial = 0; trial < 40; trial++) {
        const size_t up = any_scale(20), down = any_scale(20);
        const auto taps = noise<gr_complex>(up + any_scale(1500));
        const auto x = noise<float>(2500);
        const size_t late = trial % 2 == 0 ? 0 : (taps.size() - 1) / up * up;
        kernel::rational_resampler_fcc filter(
            int(up), int(down), taps, 0, trial % 2 == 0);
        auto y = chunked<gr_complex>(filter, x);
        append(y, filter.flush());
        assert_close(y,
                     column(slice(upfirdn(widen(taps), widen(x), up), late), down, 0),
                     fir_limit_db,
                     fmt::format("{}/{}", up, down));
    }
}

CPPUNIT_TEST_FIXTURE(multirate, a_periodic_filter_takes_its_rows_in_turn)
{
    for (const size_t period : { 1, 2, 4, 7, 61 }) {
        const size_t ntaps = any_scale(6000 / period);
        const auto x = noise<gr_complex>(3000);
        std::vector<std::vector<float>> rows;
        signal expected(x.size());
        for (size_t p = 0; p < period; p++) {
            const signal y =
                upfirdn(widen(rows.emplace_back(noise<float>(ntaps))), widen(x));
            for (size_t n = p; n < x.size(); n += period)
                expected[n] = y[n];
        }
        kernel::ptv_fir_filter_ccf filter(rows);
        assert_close(chunked<gr_complex>(filter, x), expected, fir_limit_db);
    }
}

CPPUNIT_TEST_FIXTURE(multirate, tuning_mixes_and_then_filters)
{
    const auto taps = noise<float>(241);
    const auto x = noise<gr_complex>(20000);
    kernel::freq_xlating_fir_filter_ccf filter(8, taps, 1234, 10000);
    auto y = chunked<gr_complex>(filter, x);
    append(y, filter.flush());
    assert_close(
        y, upfirdn(widen(taps), mixed(widen(x), -0.1234, 120), 1, 8), fir_limit_db);
}

CPPUNIT_TEST_FIXTURE(multirate, banks_equal_their_equations)
{
    for (const auto& [channels, oversample] :
         { std::pair(2, 1), { 5, 1 }, { 6, 3 }, { 17, 1 }, { 64, 2 } }) {
        const size_t spacing = channels / oversample;
        const auto taps = noise<float>(spacing + any_scale(400));
        const std::vector<int> map = { channels - 1, 1 };
        const auto x = noise<gr_complex>(1500);
        kernel::channelizer_ccf channelizer(channels, taps, oversample, map);
        kernel::synthesizer_ccf synthesizer(channels, taps, oversample, map);
        auto parts = chunked<gr_complex>(channelizer, x),
             whole = chunked<gr_complex>(synthesizer, x);
        append(parts, channelizer.flush());
        append(whole, synthesizer.flush());

        signal sum(whole.size());
        for (size_t port = 0; port < map.size(); port++) {
            const double turns = double(map[port]) / channels;
            assert_close(column(parts, 2, port),
                         upfirdn(widen(taps), mixed(widen(x), -turns), 1, spacing),
                         fir_limit_db);
            const signal part =
                mixed(upfirdn(widen(taps), widen(column(x, 2, port)), spacing), turns);
            CPPUNIT_ASSERT_EQUAL(sum.size(), part.size());
            std::transform(
                part.begin(), part.end(), sum.begin(), sum.begin(), std::plus<>());
        }
        assert_close(whole, sum, fir_limit_db);
    }
}

CPPUNIT_TEST_FIXTURE(multirate, wavelets_filter_and_reconstruct)
{
    for (const auto& [moments, levels] :
         { std::pair(1, 1), { 2, 3 }, { 4, 5 }, { 10, 6 } }) {
        const std::vector<double> lowpass = daubechies(moments);
        const auto x = noise<float>(12800);
        kernel::wavelet_analysis_ff analysis(lowpass, levels);
        kernel::wavelet_synthesis_ff synthesis(lowpass, levels);
        const auto vectors = chunked<float>(analysis, x);

        signal low = widen(x), delayed(synthesis.delay());
        for (int level = 0; level < levels; level++)
            low = column(slice(upfirdn(widen(lowpass), low), 0, low.size()), 2, 1);
        assert_close(column(vectors, size_t(1) << levels, 0), low, fir_limit_db);
        append(delayed, widen(x));
        assert_close(chunked<float>(synthesis, vectors, 200),
                     slice(delayed, 0, x.size()),
                     fir_limit_db);
    }
}

} // namespace
} // namespace gr::fastconv::qa
