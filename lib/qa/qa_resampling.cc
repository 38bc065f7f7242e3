// SPDX-License-Identifier: GPL-3.0-or-later
#include "harness.h"

#include <gnuradio/fastconv/kernel/resampler.h>

namespace gr::fastconv::qa {
namespace {

class resampling : public seeded
{
};

CPPUNIT_TEST_FIXTURE(resampling, resamplers_are_upfirdn)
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

} // namespace
} // namespace gr::fastconv::qa
