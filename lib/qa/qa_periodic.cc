// SPDX-License-Identifier: GPL-3.0-or-later
#include "harness.h"

#include <gnuradio/fastconv/kernel/ptv_fir_filter.h>

namespace gr::fastconv::qa {
namespace {

class periodic : public seeded
{
};

CPPUNIT_TEST_FIXTURE(periodic, a_periodic_filter_takes_its_rows_in_turn)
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

} // namespace
} // namespace gr::fastconv::qa
