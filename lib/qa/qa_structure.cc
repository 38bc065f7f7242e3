// SPDX-License-Identifier: GPL-3.0-or-later
// Engines that use what designed taps have: a low rank, and zeros.
#include "harness.h"

#include <gnuradio/fastconv/kernel/fir_filter.h>
#include <gnuradio/fastconv/kernel/resampler.h>
#include <gnuradio/filter/firdes.h>

namespace gr::fastconv::qa {
namespace {

bool has(const std::string& text, const char* word)
{
    return text.find(word) != std::string::npos;
}

void assert_factored(const std::string& engine)
{
    CPPUNIT_ASSERT_MESSAGE(engine, has(engine, "low-rank"));
}

class structure : public seeded
{
protected:
    //! With about \p each taps for each unit of \p factor. Complex ones are tuned off
    //! centre. A narrow filter has so low a rank that every instruction set factors it.
    template <class Tap>
    static std::vector<Tap> low_pass(size_t factor, double each, bool narrow = false)
    {
        const auto real = gr::filter::firdes::low_pass(
            1, double(factor), narrow ? 0.02 : 0.4, 2.41 / each);
        std::vector<Tap> taps(real.begin(), real.end());
        if constexpr (!std::is_same_v<Tap, float>)
            for (size_t k = 0; k < taps.size(); k++)
                taps[k] = Tap(wide(taps[k]) * std::polar(1.0, 0.3 * double(k)));
        return taps;
    }

    //! Returns the engine. Noise is followed by silence, which must come out as silence.
    template <class In, class Out, class Tap>
    std::string check(size_t up, size_t down, const std::vector<Tap>& taps)
    {
        const size_t reach = taps.size() / up + 1, loud = reach + 20000 / up;
        auto x = noise<In>(loud);
        x.resize(loud + 2 * reach);
        kernel::rational_resampler<In, Out, Tap> filter(
            int(up), int(down), taps, 0, true);
        const std::string what =
            fmt::format("{}/{}, {} taps, {}", up, down, taps.size(), filter.engine());
        const signal expected = upfirdn(widen(taps), widen(x), up, down);
        for (const size_t largest : { 100, 100000 }) {
            filter.reset();
            const auto y = chunked<Out>(filter, x, largest);
            assert_close(y, slice(expected, 0, y.size()), fir_limit_db, what);
            for (size_t n = ((loud - 1) * up + taps.size() + down - 1) / down;
                 n < y.size();
                 n++)
                CPPUNIT_ASSERT_MESSAGE(what, y[n] == Out());
        }
        return filter.engine();
    }

    template <class In, class Out, class Tap>
    void check_designed_filters()
    {
        for (int trial = 0; trial < 8; trial++) {
            const size_t large = between(20, 300), small = trial < 4 ? 1 : between(2, 4);
            const auto taps = low_pass<Tap>(large, double(between(100, 400)) / 10);
            check<In, Out>(
                trial % 2 == 0 ? small : large, trial % 2 == 0 ? large : small, taps);
        }
        for (const size_t small : { 1, 3 }) {
            const size_t large = 12 * between(18, 25) + 4; // which has slices to offer
            const auto taps = low_pass<Tap>(large, double(between(300, 400)) / 10, true);
            assert_factored(check<In, Out>(small, large, taps));
            assert_factored(check<In, Out>(large, small, taps));
        }
    }

    template <class In, class Out, class Tap>
    void check_zeros()
    {
        for (int trial = 0; trial < 18; trial++) {
            std::vector<Tap> taps(any_scale(5000) + 20);
            for (size_t echoes = between(1, 5); echoes > 0; echoes--) {
                const auto echo = noise<Tap>(any_scale(trial % 2 == 0 ? 4 : 400));
                const size_t at = between(0, taps.size() - 1), step = between(1, 2);
                for (size_t k = 0; k < echo.size() && at + k * step < taps.size(); k++)
                    taps[at + k * step] = echo[k];
            }
            taps[between(0, 3)] = taps[between(4, 7)] = 1;
            check<In, Out>(trial % 3 == 1 ? between(2, 4) : 1,
                           trial % 3 > 0 ? between(1, 4) : 1,
                           taps);
        }
    }
};

CPPUNIT_TEST_FIXTURE(structure, designed_real_filters_are_the_convolution)
{
    check_designed_filters<float, float, float>();
    check_designed_filters<gr_complex, gr_complex, float>();
}

CPPUNIT_TEST_FIXTURE(structure, designed_complex_filters_are_the_convolution)
{
    check_designed_filters<gr_complex, gr_complex, gr_complex>();
    check_designed_filters<float, gr_complex, gr_complex>();
}

CPPUNIT_TEST_FIXTURE(structure, filters_with_zeros_are_the_convolution)
{
    check_zeros<float, float, float>();
    check_zeros<gr_complex, gr_complex, float>();
    check_zeros<gr_complex, gr_complex, gr_complex>();
    check_zeros<float, gr_complex, gr_complex>();
}

CPPUNIT_TEST_FIXTURE(structure, the_engine_follows_from_the_taps)
{
    const auto engine = [&](size_t up, size_t down, const std::vector<float>& taps) {
        return check<gr_complex, gr_complex>(up, down, taps);
    };
    const auto taps = low_pass<float>(100, 24);
    for (const auto& [up, down] :
         { std::pair(1, 100), std::pair(100, 1), std::pair(100, 3), std::pair(3, 100) })
        assert_factored(engine(up, down, up == 3 ? low_pass<float>(100, 48) : taps));
    CPPUNIT_ASSERT(!has(engine(1, 100, noise<float>(taps.size())), "low-rank"));
    auto odd = taps;
    odd[777] += 1e-3F;
    engine(1, 100, odd);

    CPPUNIT_ASSERT(
        has(engine(1, 2, gr::filter::firdes::low_pass(1, 1, 0.25, 0.052)), "zeros"));
    std::vector<float> echoes(10000);
    echoes[10] = echoes[3000] = echoes[9000] = 0.3F;
    CPPUNIT_ASSERT(has(engine(1, 1, echoes), "zeros"));

    // A late part that goes by transforms must end in silence too.
    auto late = noise<float>(20000);
    std::fill(late.begin() + 1, late.end() - 200, 0);
    CPPUNIT_ASSERT(has(engine(1, 1, late), "zeros"));
}

CPPUNIT_TEST_FIXTURE(structure, new_taps_and_fades_keep_the_history)
{
    for (const auto& [up, down] :
         { std::pair<size_t, size_t>(1, 128), { 128, 1 }, { 128, 3 } }) {
        const auto before = low_pass<float>(128, 40, true),
                   after = low_pass<float>(128, 33, true);
        const auto x = noise<gr_complex>(40000 / up);
        kernel::rational_resampler_ccf filter(int(up), int(down), before, 0, true);
        constexpr size_t steps = 101;
        filter.set_crossfade(steps);
        const size_t cut = x.size() / 2 + 7,
                     first = chunked<gr_complex>(filter, slice(x, 0, cut)).size();
        assert_factored(filter.engine());
        filter.set_taps(after);
        assert_factored(filter.engine());
        const auto y = chunked<gr_complex>(filter, slice(x, cut));

        const signal from = upfirdn(widen(before), widen(x), up, down);
        signal expected =
            slice(upfirdn(widen(after), widen(x), up, down), first, first + y.size());
        for (size_t n = 0; n < steps; n++)
            expected[n] += (from[first + n] - expected[n]) * (1 - double(n + 1) / steps);
        assert_close(y, expected, fir_limit_db, filter.engine());
    }
}

CPPUNIT_TEST_FIXTURE(structure, whole_sums_of_a_low_rank_stay_exact)
{
    std::vector<float> triangle, x;
    for (int k = -1200; k <= 1200; k++)
        triangle.push_back(std::floor(float(1300 - std::abs(k)) / 100));
    for (const int16_t value : noise<int16_t>(20000))
        x.push_back(std::trunc(float(value) / 100));
    kernel::fir_filter_fff filter(100, triangle);
    assert_factored(filter.engine());
    const auto y = chunked<float>(filter, x);
    CPPUNIT_ASSERT(widen(y) ==
                   slice(upfirdn(widen(triangle), widen(x), 1, 100), 0, y.size()));
}

} // namespace
} // namespace gr::fastconv::qa
