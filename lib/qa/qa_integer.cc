// SPDX-License-Identifier: GPL-3.0-or-later
#include "harness.h"

#include <gnuradio/fastconv/kernel/cic_filter.h>
#include <gnuradio/fastconv/kernel/da_iir_filter.h>
#include <gnuradio/fastconv/kernel/integer_fir.h>

namespace gr::fastconv::qa {
namespace {

__extension__ using exact = __int128;

class integer : public seeded
{
protected:
    //! Half of them are the extremes.
    template <class T>
    std::vector<T> integers(size_t count, size_t bits)
    {
        const int64_t limit = int64_t(1) << (bits - 1);
        std::vector<T> values(count);
        for (T& value : values)
            value = T(std::clamp(
                int64_t(between(0, 4 * limit)) - 2 * limit, -limit, limit - 1));
        return values;
    }

    //! Outputs are the sums over 2^shift, wrapped. If \p cyclic, x is vectors as long as
    //! the taps.
    template <class T>
    void check(kernel::filter&& filter,
               const std::vector<int32_t>& taps,
               const std::vector<T>& x,
               const fixed_point& format,
               bool cyclic = false)
    {
        std::vector<int64_t> expected;
        for (size_t n = 0; n < x.size(); n += format.decimation) {
            exact sum = 0;
            for (size_t k = 0; k < taps.size() && (cyclic || k <= n); k++)
                sum += exact(taps[k]) *
                       x[cyclic && k > n % taps.size() ? n - k + taps.size() : n - k];
            expected.push_back(int64_t(sum >> format.shift));
        }
        CPPUNIT_ASSERT_MESSAGE(
            fmt::format("{} taps, decimation {}", taps.size(), format.decimation),
            chunked<int64_t>(filter, x) == expected);
    }

    template <class T>
    void check_random_filters(sample_type type)
    {
        for (int trial = 0; trial < 16; trial++) {
            const size_t tap_bits = between(2, 32), bits = between(1, 8 * sizeof(T));
            const auto taps = integers<int32_t>(any_scale(1000), tap_bits);
            const fixed_point format{ type,
                                      {},
                                      trial % 2 == 0 ? 1 : int(any_scale(20)),
                                      trial % 3 * 11,
                                      rounding_mode::floor,
                                      overflow_mode::wrap };
            const auto x = integers<T>(2000, 8 * sizeof(T));
            for (const integer_method method : { integer_method::automatic,
                                                 integer_method::direct,
                                                 integer_method::prime,
                                                 integer_method::fermat })
                if (method != integer_method::fermat || tap_bits + 8 * sizeof(T) <= 54)
                    check(kernel::ntt_filter(taps, format, method), taps, x, format);
            check(kernel::da_fir_filter(
                      taps, format, int(bits), sample_coding::twos, trial % 8),
                  taps,
                  integers<T>(1500, bits),
                  format);
        }
    }
};

CPPUNIT_TEST_FIXTURE(integer, a_cic_filter_has_the_sums_of_its_boxcars)
{
    for (int trial = 0; trial < 24; trial++) {
        const size_t stages = between(1, 7), rate = between(1, 30);
        std::vector<int32_t> taps{ 1 };
        for (size_t stage = 0; stage < stages; stage++) {
            taps.resize(taps.size() + rate - 1);
            for (size_t k = taps.size(); k-- > 0;)
                for (size_t lag = 1; lag < rate && lag <= k; lag++)
                    taps[k] += taps[k - lag];
        }
        fixed_point format{ sample_type::s32,   {}, 1, trial * 3, rounding_mode::floor,
                            overflow_mode::wrap };
        kernel::cic_filter filter(int(stages), int(rate), 1, 1, format);
        format.decimation = int(rate);
        check(std::move(filter), taps, integers<int32_t>(2000, 32), format);
    }
}

CPPUNIT_TEST_FIXTURE(integer, filters_are_exact)
{
    check_random_filters<int8_t>(sample_type::s8);
    check_random_filters<int16_t>(sample_type::s16);
    check_random_filters<int32_t>(sample_type::s32);
}

// GCC 12 once compiled the shortest of these transforms to nothing.
CPPUNIT_TEST_FIXTURE(integer, cyclic_convolution_is_exact)
{
    using m = integer_method;
    for (const auto& [method, length] : { std::pair(m::prime, 1),
                                          { m::prime, 3 },
                                          { m::prime, 1023 },
                                          { m::fermat, 32 },
                                          { m::fermat, 256 },
                                          { m::mersenne, 61 },
                                          { m::mersenne, 94 },
                                          { m::rectangular, 2520 } }) {
        const auto taps = integers<int32_t>(length, 20);
        check(kernel::cyclic_convolver(taps, {}, method),
              taps,
              integers<int16_t>(3 * length, 16),
              {},
              true);
    }
}

CPPUNIT_TEST_FIXTURE(integer, the_recursion_feeds_its_saturated_output_back)
{
    const auto x = integers<int16_t>(2000, 16);
    std::vector<int16_t> expected;
    int64_t x1 = 0, y1 = 0, y2 = 0;
    for (const int16_t sample : x) {
        const int64_t sum =
            9000 * sample - 20000 * std::exchange(x1, sample) + 25000 * y1 - 12000 * y2;
        y2 = std::exchange(y1, std::clamp<int64_t>(sum >> 14, INT16_MIN, INT16_MAX));
        expected.push_back(int16_t(y1));
    }
    kernel::da_iir_filter filter({ { 9000, -20000 } }, { { 1 << 14, -25000, 12000 } });
    CPPUNIT_ASSERT(chunked<int16_t>(filter, x) == expected);
    CPPUNIT_ASSERT(filter.overflows() > 0);
}

} // namespace
} // namespace gr::fastconv::qa
