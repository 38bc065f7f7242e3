// SPDX-License-Identifier: GPL-3.0-or-later
#include "harness.h"

#include <gnuradio/fastconv/kernel/fir_filter.h>

#include <gnuradio/filter/fir_filter.h>

#include <cfenv>

namespace gr::fastconv::qa {
namespace {

constexpr fir_method methods[] = { fir_method::automatic,
                                   fir_method::direct,
                                   fir_method::overlap_save,
                                   fir_method::overlap_add,
                                   fir_method::partitioned };

class fir : public seeded
{
protected:
    template <class In, class Out, class Tap>
    void check_random_filters()
    {
        for (int trial = 0; trial < 24; trial++) {
            const auto taps = noise<Tap>(any_scale(3000));
            const int decimation = trial % 2 == 0 ? 1 : int(any_scale(40));
            const int block_size = trial % 3 == 0 ? int(any_scale(2000)) + 3 : 0;
            const auto x = noise<In>(between(3000, 9000));
            const signal expected = upfirdn(widen(taps), widen(x), 1, decimation);
            for (const fir_method method : methods) {
                kernel::fir_filter<In, Out, Tap> filter(
                    decimation, taps, method, block_size);
                auto y = chunked<Out>(filter, x);
                CPPUNIT_ASSERT_EQUAL((x.size() + decimation - 1) / decimation, y.size());
                append(y, filter.flush());
                assert_close(y,
                             expected,
                             fir_limit_db,
                             fmt::format("{} taps, decimation {}, method {}, block {}",
                                         taps.size(),
                                         decimation,
                                         int(method),
                                         block_size));
            }
        }
    }
};

CPPUNIT_TEST_FIXTURE(fir, fff_is_the_convolution)
{
    check_random_filters<float, float, float>();
}
CPPUNIT_TEST_FIXTURE(fir, ccf_is_the_convolution)
{
    check_random_filters<gr_complex, gr_complex, float>();
}
CPPUNIT_TEST_FIXTURE(fir, ccc_is_the_convolution)
{
    check_random_filters<gr_complex, gr_complex, gr_complex>();
}
CPPUNIT_TEST_FIXTURE(fir, fcc_is_the_convolution)
{
    check_random_filters<float, gr_complex, gr_complex>();
}
CPPUNIT_TEST_FIXTURE(fir, scc_is_the_convolution)
{
    check_random_filters<int16_t, gr_complex, gr_complex>();
}

CPPUNIT_TEST_FIXTURE(fir, short_output_is_made_whole_as_in_stock_and_saturates)
{
    kernel::fir_filter_fsf filter(1, { 2 });
    const volk::vector<float> x{ 0.9F };
    const int16_t whole = gr::filter::kernel::fir_filter_fsf({ 2 }).filter(x.data());
    const std::vector<int16_t> expected = { whole, int16_t(-whole), 32767, -32768, 200 };
    CPPUNIT_ASSERT(
        expected ==
        chunked<int16_t>(filter, std::vector<float>{ 0.9F, -0.9F, 1e6F, -1e30F, 100 }));
}

CPPUNIT_TEST_FIXTURE(fir, raw_samples_are_scaled_and_need_process_items)
{
    kernel::fir_filter_ccf filter(
        1, { 1, 2 }, fir_method::automatic, 0, sample_type::cu8);
    const uint8_t x[] = { 255, 0, 0, 0 };
    std::vector<gr_complex> y(2);
    CPPUNIT_ASSERT_EQUAL(size_t(2), filter.process_items(x, 2, y.data(), y.size()));
    append(y, filter.flush());
    assert_close(y, signal{ { 1, -1 }, { 1, -3 }, { -2, -2 } }, fir_limit_db);
    CPPUNIT_ASSERT_THROW(filter.process(y.data(), 1, y.data() + 1),
                         std::invalid_argument);
    CPPUNIT_ASSERT_THROW(
        kernel::fir_filter_fff(1, { 1 }, fir_method::automatic, 0, sample_type::cu8),
        std::invalid_argument);
}

CPPUNIT_TEST_FIXTURE(fir, long_sums_keep_their_accuracy)
{
    const auto taps = noise<float>(40000), x = noise<float>(41000);
    signal expected = slice(upfirdn(widen(taps), widen(x), 1, 100), 0, 410);
    for (const auto& [method, block] :
         { std::pair(fir_method::direct, 0), std::pair(fir_method::partitioned, 32) }) {
        kernel::fir_filter_fff filter(1, taps, method, block);
        const auto y = chunked<float>(filter, x);
        std::vector<float> kept;
        for (size_t n = 0; n < y.size(); n += 100)
            kept.push_back(y[n]);
        assert_close(kept, expected, fir_limit_db);
    }
}

CPPUNIT_TEST_FIXTURE(fir, one_tap_at_a_partition_edge_is_a_pure_delay)
{
    constexpr size_t ntaps = 70000;
    std::vector<size_t> delays = { 0, ntaps - 1 };
    for (size_t edge = 16; edge < ntaps; edge *= 2)
        append(delays, { edge - 1, edge, edge + 1 });
    const auto x = noise<float>(ntaps + 5000);
    for (const size_t delay : delays) {
        std::vector<float> taps(ntaps);
        taps[delay] = 1;
        signal expected(delay);
        append(expected, widen(slice(x, 0, x.size() - delay)));
        for (const fir_method method :
             { fir_method::partitioned, fir_method::automatic }) {
            kernel::fir_filter_fff filter(1, taps, method);
            assert_close(chunked<float>(filter, x, 2000),
                         expected,
                         fir_limit_db,
                         std::to_string(delay));
        }
    }
}

CPPUNIT_TEST_FIXTURE(fir, partitions_are_right_whole_straddled_and_in_small_parts)
{
    constexpr size_t block = 1024;
    const size_t calls[] = { block, block,     1,  block - 1, 900,   5,
                             900,   3 * block, 40, 7,         block, 2 * block - 1 };
    for (const int decimation : { 1, 3 }) {
        const auto taps = noise<float>((3 * block + 1) * decimation);
        const auto x = noise<float>(24 * block * decimation);
        kernel::fir_filter_fff filter(
            decimation, taps, fir_method::partitioned, int(block) * decimation);
        std::vector<float> y(x.size() / decimation);
        for (size_t at = 0, done = 0, i = 0; at < x.size(); i++) {
            const size_t count = std::min(
                calls[i % std::size(calls)] * decimation + i / 6 % 2, x.size() - at);
            done += filter.process(&x[at], count, y.data() + done);
            at += count;
        }
        assert_close(y,
                     slice(upfirdn(widen(taps), widen(x), 1, decimation), 0, y.size()),
                     fir_limit_db);
    }
}

// So many long partitions are summed ahead. Few taps are not zero, to keep the reference
// quick.
CPPUNIT_TEST_FIXTURE(fir, many_partitions_are_right_through_changes_of_taps)
{
    constexpr size_t block = 2048;
    for (const size_t decimation : { 1, 3 }) {
        std::vector<gr_complex> taps((20 * block + 5) * decimation);
        for (size_t k = 0; k < taps.size(); k += between(1, block))
            taps[k] = noise<gr_complex>(1)[0];
        const auto x = noise<gr_complex>(3 * taps.size());
        signal expected(x.size() / decimation);
        for (size_t k = 0; k < taps.size(); k++)
            for (size_t m = (k + decimation - 1) / decimation;
                 taps[k] != 0.0F && m < expected.size();
                 m++)
                expected[m] += wide(taps[k]) * wide(x[m * decimation - k]);

        kernel::fir_filter_ccc filter(
            int(decimation), taps, fir_method::partitioned, int(block * decimation));
        for (const size_t largest : { block / 2, 8 * block }) {
            const size_t cut = between(taps.size(), 2 * taps.size());
            filter.reset();
            auto y = chunked<gr_complex>(filter, slice(x, 0, cut), largest);
            filter.set_taps(taps);
            append(y, chunked<gr_complex>(filter, slice(x, cut), largest));
            assert_close(y, expected, fir_limit_db);
        }
    }
}

CPPUNIT_TEST_FIXTURE(fir, automatic_stays_right_while_calls_change_size)
{
    for (const int decimation : { 1, 3 }) {
        std::vector<float> taps(9000);
        for (int i = 0; i < 40; i++)
            taps[between(0, taps.size() - 1)] = 1;
        const auto x = noise<gr_complex>(600000);
        signal expected(x.size() / decimation);
        for (size_t k = 0; k < taps.size(); k++)
            for (size_t m = (k + decimation - 1) / decimation;
                 taps[k] != 0 && m < expected.size();
                 m++)
                expected[m] += x[m * decimation - k];

        kernel::fir_filter_ccf filter(decimation, taps);
        std::vector<gr_complex> y;
        for (size_t at = 0, run = 0; at < x.size(); run++) {
            const size_t length =
                run % 2 == 0 ? any_scale(20000) : between(20000, 100000);
            append(y,
                   chunked<gr_complex>(
                       filter, slice(x, at, at + length), run % 2 == 0 ? 100 : 1000000));
            at += length;
        }
        assert_close(y, expected, fir_limit_db);
    }
}

CPPUNIT_TEST_FIXTURE(fir, threads_give_the_same_bits)
{
    const auto taps = noise<float>(1000);
    const auto x = noise<gr_complex>(500000);
    std::vector<gr_complex> alone(x.size()), shared(x.size());
    kernel::fft_filter_ccf(1, taps, 1).process(x.data(), x.size(), alone.data());
    kernel::fft_filter_ccf(1, taps, 3).process(x.data(), x.size(), shared.data());
    CPPUNIT_ASSERT(alone == shared);
}

CPPUNIT_TEST_FIXTURE(fir, a_nan_spoils_only_the_documented_span)
{
    for (const size_t ntaps : { 5, 300, 3000 }) {
        for (const fir_method method : methods) {
            const auto taps = noise<float>(ntaps);
            auto x = noise<float>(150000);
            kernel::fir_filter_fff filter(1, taps, method);
            const signal clean = widen(chunked<float>(filter, x));
            const size_t bad = 70000, margin = 2 * filter.block_size() + 2 * ntaps + 16;
            x[bad] = NAN;
            filter.reset();
            const auto y = chunked<float>(filter, x);
            CPPUNIT_ASSERT(std::isnan(y[bad]));
            assert_close(
                slice(y, 0, bad - margin), slice(clean, 0, bad - margin), fir_limit_db);
            assert_close(
                slice(y, bad + margin), slice(clean, bad + margin), fir_limit_db);
        }
    }
}

CPPUNIT_TEST_FIXTURE(fir, denormals_count_as_zero_and_the_callers_mode_stays)
{
    std::fesetround(FE_UPWARD);
    kernel::fir_filter_fff filter(1, { 1e-40F, 1e-41F });
    const auto y = chunked<float>(filter, std::vector<float>(100, 1));
    const int rounding = std::fegetround();
    std::fesetround(FE_TONEAREST);

    CPPUNIT_ASSERT_EQUAL(FE_UPWARD, rounding);
    CPPUNIT_ASSERT(y == std::vector<float>(100, 0));
    const volatile float tiny = 1e-40F;
    CPPUNIT_ASSERT(tiny * 2 > 0);
}

} // namespace
} // namespace gr::fastconv::qa
