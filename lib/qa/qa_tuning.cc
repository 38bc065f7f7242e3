// SPDX-License-Identifier: GPL-3.0-or-later
#include "harness.h"

#include <gnuradio/fastconv/kernel/freq_xlating_fir_filter.h>

namespace gr::fastconv::qa {
namespace {

class tuning : public seeded
{
};

CPPUNIT_TEST_FIXTURE(tuning, tuning_mixes_and_then_filters)
{
    const auto taps = noise<float>(241);
    const auto x = noise<gr_complex>(20000);
    kernel::freq_xlating_fir_filter_ccf filter(8, taps, 1234, 10000);
    auto y = chunked<gr_complex>(filter, x);
    append(y, filter.flush());
    assert_close(
        y, upfirdn(widen(taps), mixed(widen(x), -0.1234, 120), 1, 8), fir_limit_db);
}

} // namespace
} // namespace gr::fastconv::qa
