// SPDX-License-Identifier: GPL-3.0-or-later
#include "harness.h"

#include <gnuradio/fastconv/kernel/fir_filter.h>

#include <atomic>
#include <thread>

namespace gr::fastconv::qa {
namespace {

class fir_changes : public seeded
{
};

CPPUNIT_TEST_FIXTURE(fir_changes, history_is_kept_as_far_as_the_former_taps_reached)
{
    for (int trial = 0; trial < 60; trial++) {
        const auto before = noise<float>(any_scale(2000)),
                   after = noise<float>(any_scale(2000));
        const size_t decimation = trial % 2 == 0 ? 1 : any_scale(9),
                     change = between(1, 3000);
        auto x = noise<gr_complex>(6000);
        kernel::fir_filter_ccf filter(int(decimation), before, fir_method(trial % 5));
        const size_t done = chunked<gr_complex>(filter, slice(x, 0, change)).size();
        filter.set_taps(after);
        const auto y = chunked<gr_complex>(filter, slice(x, change));

        std::fill_n(x.begin(), change - std::min(change, before.size() - 1), 0);
        const signal expected = upfirdn(widen(after), widen(x), 1, decimation);
        assert_close(y,
                     slice(expected, done, done + y.size()),
                     fir_limit_db,
                     std::to_string(trial));
        CPPUNIT_ASSERT(filter.taps() == after);
    }
}

CPPUNIT_TEST_FIXTURE(fir_changes, the_same_taps_change_no_bit)
{
    const auto taps = noise<float>(5000), x = noise<float>(64);
    kernel::fir_filter_fff left_alone(1, taps), disturbed(1, taps);
    std::vector<float> expected(x.size()), y(x.size());
    for (int call = 0; call < 200; call++) {
        left_alone.process(x.data(), x.size(), expected.data());
        disturbed.set_taps(taps);
        disturbed.process(x.data(), x.size(), y.data());
        CPPUNIT_ASSERT(y == expected);
    }
}

CPPUNIT_TEST_FIXTURE(fir_changes, a_crossfade_is_a_linear_blend)
{
    for (int trial = 0; trial < 20; trial++) {
        const auto before = noise<gr_complex>(between(500, 1500)),
                   after = noise<gr_complex>(any_scale(500));
        const auto x = noise<float>(8000);
        const size_t decimation = trial % 3 + 1, steps = any_scale(1500);
        kernel::fir_filter_fcc filter(int(decimation), before, fir_method(trial % 5));
        filter.set_crossfade(int(steps));
        auto y = chunked<gr_complex>(filter, slice(x, 0, 2000));
        const size_t start = y.size();
        filter.set_taps(after);
        append(y, chunked<gr_complex>(filter, slice(x, 2000)));

        signal expected =
            slice(upfirdn(widen(before), widen(x), 1, decimation), 0, y.size());
        const signal faded_in = upfirdn(widen(after), widen(x), 1, decimation);
        for (size_t n = start; n < y.size(); n++)
            expected[n] += std::min(1.0, double(n - start + 1) / double(steps)) *
                           (faded_in[n] - expected[n]);
        assert_close(y, expected, fir_limit_db, std::to_string(trial));
    }
}

CPPUNIT_TEST_FIXTURE(fir_changes, a_fade_that_interrupts_another_starts_from_the_blend)
{
    kernel::fir_filter_fff filter(1, { 0 });
    filter.set_crossfade(4);
    const std::vector<float> ones = { 1, 1 };
    auto y = chunked<float>(filter, ones);
    filter.set_taps({ 8 });
    append(y, chunked<float>(filter, ones));
    filter.set_taps({ 0 });
    append(y, chunked<float>(filter, std::vector<float>(5, 1)));
    CPPUNIT_ASSERT(y == std::vector<float>({ 0, 0, 2, 4, 3, 2, 1, 0, 0 }));
}

CPPUNIT_TEST_FIXTURE(fir_changes, setters_race_with_filtering_and_unity_gain_holds)
{
    // Each filter is as long as the one before it, or shorter, so no history is missing.
    const auto average = [](size_t ntaps) {
        return std::vector<float>(ntaps, 1 / float(ntaps));
    };
    kernel::fft_filter_fff filter(1, average(1500));
    const std::vector<float> ones(3000, 1);
    chunked<float>(filter, ones);

    std::atomic<bool> done = false;
    std::thread setter([&] {
        for (int i = 0; i < 300; i++) {
            filter.set_crossfade(i % 3 * 500);
            filter.set_nthreads(1 + i / 50 % 2);
            filter.set_taps(average(1500 - 5 * i));
        }
        done = true;
    });
    float worst = 0;
    while (!done) {
        for (const float y : chunked<float>(filter, ones))
            worst = std::max(worst, std::abs(y - 1));
        std::this_thread::yield();
    }
    setter.join();
    CPPUNIT_ASSERT_LESS(1e-4F, worst);
}

} // namespace
} // namespace gr::fastconv::qa
