// SPDX-License-Identifier: GPL-3.0-or-later
// A loud signal must not spoil the outputs that its taps do not reach.
#include "harness.h"

#include <gnuradio/fastconv/kernel/fir_filter.h>
#include <gnuradio/fastconv/kernel/resampler.h>
#include <gnuradio/fastconv/kernel/tuner_bank.h>

namespace gr::fastconv::qa {
namespace {

class quiet : public seeded
{
protected:
    //! Noise, tones and clicks, with gaps of zeros or of noise 60 to 120 dB down.
    template <class T>
    std::vector<T> bursts(size_t count, size_t scale)
    {
        std::vector<T> x;
        while (x.size() < count) {
            auto burst = noise<T>(any_scale(3 * scale));
            if (between(0, 2) == 0)
                std::fill(burst.begin(), burst.end(), burst[0]);
            auto gap = noise<T>(between(scale / 2, 6 * scale));
            const float gain =
                between(0, 2) == 0 ? 0 : std::pow(10.0F, -float(between(30, 60)) / 10);
            for (T& sample : gap)
                sample *= gain;
            append(x, burst);
            append(x, gap);
        }
        return x;
    }

    //! Noise, an average, or a single spike.
    template <class Tap>
    std::vector<Tap> any_taps(size_t count)
    {
        auto taps = noise<Tap>(count);
        const size_t kind = between(0, 2);
        if (kind > 0)
            std::fill(taps.begin(), taps.end(), Tap(kind == 1 ? 0.3F : 1e-4F));
        if (kind == 2)
            taps[between(0, count - 1)] = 0.7F;
        return taps;
    }

    //! Each error is within 1e-4 of sum |h| times the mean |x| under the taps, or the
    //! direct form's.
    template <class Out>
    static void assert_quiet(const std::vector<Out>& y,
                             const signal& expected,
                             signal h,
                             signal x,
                             size_t up,
                             size_t down)
    {
        double sum = 0;
        for (wide& tap : h)
            sum += (tap = std::abs(tap)).real();
        for (wide& sample : x)
            sample = std::abs(sample);
        const signal means =
            upfirdn(signal(h.size(), 1.0 / double(h.size())), x, up, down);
        const signal terms = upfirdn(h, x, up, down);
        for (size_t n = 0; n < y.size(); n++)
            if (!(std::abs(wide(y[n]) - expected[n]) <=
                  std::max(1e-4 * sum * means[n].real(), 2e-6 * terms[n].real())))
                CPPUNIT_FAIL(fmt::format(
                    "{} taps, {}/{}: output {} is off by {}, beside a mean of {}",
                    h.size(),
                    up,
                    down,
                    n,
                    std::abs(wide(y[n]) - expected[n]),
                    means[n].real()));
    }

    template <class In, class Out, class Tap>
    void check_random_resamplers()
    {
        for (int trial = 0; trial < 16; trial++) {
            const size_t up = trial % 4 == 1 ? between(2, 5) : 1,
                         down = trial % 2 == 1 ? any_scale(8) : 1;
            const auto taps =
                any_taps<Tap>(up * (32 + any_scale(trial < 2 ? 1500 : 400)));
            const auto x = bursts<In>(12000, taps.size() / up);
            kernel::rational_resampler<In, Out, Tap> filter(
                int(up), int(down), taps, 0, true);
            const auto y = chunked<Out>(filter, x, trial % 3 == 0 ? 300 : 100000);
            assert_quiet(y,
                         upfirdn(widen(taps), widen(x), up, down),
                         widen(taps),
                         widen(x),
                         up,
                         down);
        }
    }
};

CPPUNIT_TEST_FIXTURE(quiet, real_outputs_stay_quiet)
{
    check_random_resamplers<float, float, float>();
}

CPPUNIT_TEST_FIXTURE(quiet, complex_outputs_stay_quiet)
{
    check_random_resamplers<gr_complex, gr_complex, float>();
    check_random_resamplers<gr_complex, gr_complex, gr_complex>();
    check_random_resamplers<float, gr_complex, gr_complex>();
}

CPPUNIT_TEST_FIXTURE(quiet, a_fade_to_new_taps_stays_quiet)
{
    const auto before = noise<float>(300), after = noise<float>(200);
    auto x = noise<float>(1000);
    x.resize(4000);
    kernel::fir_filter_fff filter(1, before);
    filter.set_crossfade(2500);
    chunked<float>(filter, slice(x, 0, 900));
    filter.set_taps(after);
    std::vector<float> y(3100);
    filter.process(&x[900], y.size(), y.data());
    CPPUNIT_ASSERT(slice(y, 400) == std::vector<float>(2700));
}

CPPUNIT_TEST_FIXTURE(quiet, a_bank_of_tuners_stays_quiet)
{
    for (int trial = 0; trial < 6; trial++) {
        const size_t down = between(4, 30), channels = 16;
        const auto taps = any_taps<float>(down * between(8, 20));
        const auto x = bursts<gr_complex>(20000, taps.size());
        kernel::tuner_bank<gr_complex> bank(
            int(down), taps, std::vector<double>(channels), 1);
        const auto y = column(chunked<gr_complex>(bank, x, 100000), channels, trial);
        assert_quiet(
            y, upfirdn(widen(taps), widen(x), 1, down), widen(taps), widen(x), 1, down);
    }
}

} // namespace
} // namespace gr::fastconv::qa
