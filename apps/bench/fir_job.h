// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "limits.h"
#include "liquid.h"
#include "stock_fir.h"

#include <gnuradio/fastconv/kernel/freq_xlating_fir_filter.h>

namespace bench {

namespace stock = gr::filter::kernel;
using gr::fastconv::fir_method;

struct fff {
    static constexpr const char* name = "fff";
    using sample = float;
    using tap = float;
    using stock_fft = stock::fft_filter_fff;
#ifdef HAVE_LIQUID
    static constexpr auto liquid =
        std::make_tuple(fftfilt_rrrf_create, fftfilt_rrrf_execute, fftfilt_rrrf_destroy);
#endif
};

struct ccf {
    static constexpr const char* name = "ccf";
    using sample = gr_complex;
    using tap = float;
    using stock_fft = stock::fft_filter_ccf;
#ifdef HAVE_LIQUID
    static constexpr auto liquid =
        std::make_tuple(fftfilt_crcf_create, fftfilt_crcf_execute, fftfilt_crcf_destroy);
#endif
};

struct ccc {
    static constexpr const char* name = "ccc";
    using sample = gr_complex;
    using tap = gr_complex;
    using stock_fft = stock::fft_filter_ccc;
#ifdef HAVE_LIQUID
    static constexpr auto liquid =
        std::make_tuple(fftfilt_cccf_create, fftfilt_cccf_execute, fftfilt_cccf_destroy);
#endif
};

//! One FIR filter on calls of one size, which begin \p offset samples off alignment.
template <class Type>
class fir_job
{
    using sample = typename Type::sample;
    using tap = typename Type::tap;

public:
    fir_job(size_t ntaps, int decimation, size_t call, size_t offset = 0)
        : d_taps(noise<tap>(ntaps)),
          d_decimation(decimation),
          d_call(call),
          d_data(call + 4 * (ntaps + 64) * decimation, call + 4 * (ntaps + 64), offset)
    {
    }

    auto make_kernel(fir_method method, int block_size = 0) const
    {
        return std::make_shared<ours::fir_filter<sample, sample, tap>>(
            d_decimation, d_taps, method, block_size);
    }

    contender
    our(std::string name, role part, fir_method method, int block_size = 0) const
    {
        return kernel_contender(
            std::move(name), part, make_kernel(method, block_size), d_data, d_call);
    }

    race against_stock() const
    {
        return { { our("auto", role::ours, fir_method::automatic),
                   stock_fir<sample>(d_taps, d_decimation, d_data, d_call),
                   stock_fft<typename Type::stock_fft>(
                       d_taps, d_decimation, d_data, d_call) },
                 needed() };
    }

    //! The choice that `auto` makes, against each method by itself.
    race against_own_methods() const
    {
        return { { our("auto", role::ours, fir_method::automatic),
                   our("direct", role::peer, fir_method::direct),
                   our("save", role::peer, fir_method::overlap_save),
                   our("add", role::peer, fir_method::overlap_add),
                   our("partitioned", role::peer, fir_method::partitioned) } };
    }

    //! The same filter behind an oscillator, against the filter alone.
    race tuned() const
    {
        const auto tuner =
            std::make_shared<ours::freq_xlating_fir_filter<sample, gr_complex, tap>>(
                d_decimation, d_taps, 0.1, 1);
        return { { kernel_contender("tuner", role::ours, tuner, d_data, d_call),
                   our("decimator", role::peer, fir_method::automatic) } };
    }

    work needed() const
    {
        const work complex = fir_work(d_taps.size(), d_decimation, 1, sizeof(tap) == 8);
        return complex * (sizeof(sample) / 8.0);
    }

    race against_all() const
    {
        race field = against_stock();
#ifdef HAVE_LIQUID
        field.contenders.push_back(liquid_fft());
#endif
        const size_t direct_call = std::min(d_call, (size_t(1) << 27) / d_taps.size());
        field.contenders.push_back(kernel_contender(
            "direct", role::shown, make_kernel(fir_method::direct), d_data, direct_call));
        field.contenders.push_back(our("save", role::shown, fir_method::overlap_save));
        field.contenders.push_back(our("add", role::shown, fir_method::overlap_add));
        field.contenders.push_back(
            our("partitioned", role::shown, fir_method::partitioned));
        return field;
    }

private:
#ifdef HAVE_LIQUID
    contender liquid_fft() const
    {
        std::vector<tap> taps = d_taps;
        size_t block = 128;
        while (block + 1 < taps.size())
            block *= 2;
        const auto filter =
            owned(std::get<0>(Type::liquid)(taps.data(), taps.size(), block),
                  std::get<2>(Type::liquid));
        return { "liquid", role::shown, [filter, block, data = d_data, call = d_call] {
                    for (size_t at = 0; at < call; at += block)
                        std::get<1>(Type::liquid)(
                            filter.get(), data.in() + at, data.out() + at);
                    return call;
                } };
    }
#endif

    std::vector<tap> d_taps;
    int d_decimation;
    size_t d_call;
    buffers<sample> d_data;
};

} // namespace bench
