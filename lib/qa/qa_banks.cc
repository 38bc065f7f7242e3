// SPDX-License-Identifier: GPL-3.0-or-later
#include "harness.h"

#include <gnuradio/fastconv/kernel/filter_bank.h>
#include <gnuradio/fastconv/kernel/wavelet.h>

namespace gr::fastconv::qa {
namespace {

class banks : public seeded
{
};

CPPUNIT_TEST_FIXTURE(banks, banks_equal_their_equations)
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

CPPUNIT_TEST_FIXTURE(banks, wavelets_filter_and_reconstruct)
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
