// SPDX-License-Identifier: GPL-3.0-or-later
// What must hold for a kernel of every family.
#include "harness.h"

#include <gnuradio/fastconv/kernel/arbitrary_resampler.h>
#include <gnuradio/fastconv/kernel/averages.h>
#include <gnuradio/fastconv/kernel/cic_filter.h>
#include <gnuradio/fastconv/kernel/da_iir_filter.h>
#include <gnuradio/fastconv/kernel/dft.h>
#include <gnuradio/fastconv/kernel/freq_xlating_fir_filter.h>
#include <gnuradio/fastconv/kernel/hilbert.h>
#include <gnuradio/fastconv/kernel/iir_filter.h>
#include <gnuradio/fastconv/kernel/integer_fir.h>
#include <gnuradio/fastconv/kernel/ptv_fir_filter.h>
#include <gnuradio/fastconv/kernel/resampler.h>
#include <gnuradio/fastconv/kernel/tuner_bank.h>
#include <gnuradio/fastconv/kernel/wavelet.h>

#include <malloc.h>

#include <atomic>
#include <functional>
#include <thread>

namespace {
thread_local size_t allocations = 0;
}

// Not inlined, or the compiler would see malloc() paired with delete.
[[gnu::noinline]] void* operator new(size_t bytes)
{
    allocations++;
    if (void* const memory = std::malloc(std::max<size_t>(bytes, 1)))
        return memory;
    throw std::bad_alloc();
}
[[gnu::noinline]] void* operator new(size_t bytes, const std::nothrow_t&) noexcept
{
    return std::malloc(bytes);
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, size_t) noexcept
{
    std::free(memory);
}

namespace gr::fastconv::qa {
namespace {

struct specimen {
    std::shared_ptr<kernel::filter> filter;
    std::function<void(size_t)>
        change; //!< to coefficients that depend on a number from 1 to 200
};

template <class Kernel, class Change, class... Args>
specimen make(Change change, const Args&... args)
{
    const auto filter = std::make_shared<Kernel>(args...);
    return { filter, [filter, change](size_t n) { change(*filter, n); } };
}

std::vector<specimen> specimens()
{
    using namespace kernel;
    using list = std::vector<double>;
    using table = std::vector<list>;
    const std::vector<float> taps(3000, 0.01F);
    const integer_taps integers(std::vector<int32_t>(700, 3));
    const auto floats = [](auto& filter, size_t n) {
        filter.set_taps(std::vector<float>(n * 9, 0.01F));
    };
    const auto whole = [](auto& filter, size_t n) {
        filter.set_taps(std::vector<int32_t>(n, int32_t(n * n * n)));
    };
    const auto wavelet = [](auto& filter, size_t n) {
        filter.set_taps(daubechies(int(n % 3 + 1)));
    };
    return {
        make<fir_filter_ccf>(floats, 3, taps),
        make<fir_filter_fsf>(floats, 1, taps),
        make<rational_resampler_ccf>(floats, 3, 2),
        make<pfb_arb_resampler_ccf>(floats, 0.7, taps),
        make<mmse_resampler_ff>(
            [](auto& filter, size_t) { filter.set_resamp_ratio(1.3F); }, 0.5F, 1.3F),
        make<dc_blocker_cc>([](auto&, size_t) {}, 700),
        make<single_pole_iir_filter_cc>(
            [](auto& filter, size_t n) { filter.set_taps(1 / double(n)); }, 0.5, 5),
        make<cic_filter>(
            [](auto& filter, size_t n) { filter.set_decimation(21, int(n % 9)); }, 5, 21),
        make<ntt_filter>(whole,
                         integers,
                         fixed_point{ sample_type::sc32,
                                      {},
                                      2,
                                      0,
                                      rounding_mode::floor,
                                      overflow_mode::wrap,
                                      0,
                                      3 }),
        make<hilbert_fc>(floats, 65),
        make<goertzel_fc>(
            [](auto& filter, size_t n) { filter.set_freq(double(n)); }, 8000, 700, 50),
        make<chirp_z_vcc>([](auto& filter, size_t n) { filter.set_band(0, double(n)); },
                          5,
                          7,
                          0,
                          1,
                          1000),
        make<tuner_bank_ccf>(
            [=](auto& filter, size_t n) {
                floats(filter, n);
                filter.set_center_freq(int(n % 19), double(n));
            },
            6,
            taps,
            std::vector<double>(19, 7),
            1000),
        make<channelizer_ccf>(
            [=](auto& filter, size_t n) {
                floats(filter, n);
                filter.set_channel_map({ int(n % 12), 1 });
            },
            12,
            taps,
            2,
            std::vector{ 0, 5 }),
        make<synthesizer_ccf>(floats, 4, taps),
        make<freq_xlating_fir_filter_ccf>(
            [=](auto& filter, size_t n) {
                floats(filter, n);
                filter.set_center_freq(double(n));
            },
            4,
            taps,
            1.0,
            1000.0),
        make<ptv_fir_filter_ccf>(
            [](auto& filter, size_t n) {
                filter.set_crossfade(int(n * 50));
                filter.set_taps(std::vector(n % 5 + 1, std::vector<float>(n, 1)));
                filter.set_phase(0);
            },
            std::vector(7, taps)),
        make<sos_filter_ccd>(
            [](auto& filter, size_t n) {
                filter.set_sos(table(n % 7 + 1, { 1, 0, 0, 1, 0.001 * double(n), 0 }));
                filter.set_state(filter.state());
            },
            table(5, { 1, 2, 1, 1, 0.1, 0.2 }),
            5),
        make<state_space_filter_ffd>(
            [](auto& filter, size_t n) {
                filter.set_matrices({ { 0.5 } }, { 1 }, { 1 }, double(n));
            },
            table{ { 0.1 } },
            list{ 1 },
            list{ 1 },
            0.0),
        make<ptv_iir_filter_ffd>(
            [](auto& filter, size_t n) {
                filter.set_taps(table(n % 40 + 1, { 1, 1 }), table(n % 40 + 1, { 2, 1 }));
            },
            table(7, { 1, 2 }),
            table(7, { 2, 1 })),
        make<ntt_filter>(whole, integers),
        make<da_fir_filter>(whole,
                            integers,
                            fixed_point{ sample_type::sc8, {}, 3 },
                            8,
                            sample_coding::odd),
        make<cyclic_convolver>(
            [](auto& filter, size_t n) {
                filter.set_taps({ 1, 2, int32_t(n) });
            },
            integer_taps{ 1, 2, 3 }),
        make<da_iir_filter>(
            [](auto& filter, size_t n) {
                filter.set_taps({ { int32_t(n) } }, { { 256, 3 } });
            },
            da_iir_filter::taps_type{ { 1, 2 } },
            da_iir_filter::taps_type{ { 4, 1 } }),
        make<wavelet_analysis_ff>(wavelet, daubechies(4), 4),
        make<wavelet_synthesis_ff>(wavelet, daubechies(4), 2),
    };
}

//! Runs silence through a kernel, with buffers that are made once.
class driver
{
public:
    static constexpr size_t largest = 6000;

    explicit driver(kernel::filter& filter)
        : d_filter(filter),
          d_in(largest * filter.input_format().bytes()),
          d_out((filter.outputs_for(largest + filter.rate().lead) + 2) *
                filter.output_format().bytes())
    {
    }

    size_t run(size_t count)
    {
        return d_filter.process_items(d_in.data(), count, d_out.data(), SIZE_MAX);
    }

private:
    kernel::filter& d_filter;
    std::vector<std::byte> d_in;
    std::vector<std::byte> d_out;
};

class every_family : public seeded
{
};

CPPUNIT_TEST_FIXTURE(every_family, steady_filtering_allocates_nothing)
{
    // Aligned memory does not come by way of new, but what it adds shows here.
    const auto bytes_in_use = [] { return mallinfo2().uordblks + mallinfo2().hblkhd; };
    for (const specimen& each : specimens()) {
        driver calls(*each.filter);
        calls.run(driver::largest);
        const size_t count = allocations, bytes = bytes_in_use();
        for (int call = 0; call < 60; call++)
            calls.run(any_scale(driver::largest));
        const size_t new_count = allocations - count, new_bytes = bytes_in_use() - bytes;
        CPPUNIT_ASSERT_EQUAL(size_t(0), new_count);
        CPPUNIT_ASSERT_EQUAL(size_t(0), new_bytes);
    }
}

CPPUNIT_TEST_FIXTURE(every_family, setters_race_with_filtering_and_no_output_is_lost)
{
    const std::vector<specimen> undisturbed = specimens(), disturbed = specimens();
    for (size_t i = 0; i < disturbed.size(); i++) {
        std::atomic<bool> done = false;
        std::thread setter([&] {
            for (size_t change = 0; change < 40; change++)
                disturbed[i].change(change * 37 % 200 + 1);
            done = true;
        });
        driver calls(*disturbed[i].filter);
        size_t ninputs = 0, noutputs = 0;
        for (; !done; std::this_thread::yield()) {
            const size_t count = any_scale(300);
            ninputs += count;
            noutputs += calls.run(count);
        }
        setter.join();
        CPPUNIT_ASSERT_EQUAL(undisturbed[i].filter->outputs_for(ninputs), noutputs);
    }
}

} // namespace
} // namespace gr::fastconv::qa
