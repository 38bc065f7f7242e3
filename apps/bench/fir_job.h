// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "limits.h"
#include "liquid.h"
#include "stock_fir.h"

#include <gnuradio/fastconv/kernel/freq_xlating_fir_filter.h>
#include <gnuradio/filter/firdes.h>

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
    static constexpr auto liquid_decimator = std::make_tuple(
        firdecim_rrrf_create, firdecim_rrrf_execute_block, firdecim_rrrf_destroy);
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
    static constexpr auto liquid_decimator = std::make_tuple(
        firdecim_crcf_create, firdecim_crcf_execute_block, firdecim_crcf_destroy);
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
    static constexpr auto liquid_decimator = std::make_tuple(
        firdecim_cccf_create, firdecim_cccf_execute_block, firdecim_cccf_destroy);
#endif
};

//! The stock design for a change of rate by \p factor. Complex taps are a band-pass.
template <class Tap>
std::vector<Tap> designed(size_t ntaps, int factor, double cutoff = 0.43)
{
    const double hamming_width = 53 / (22 * (double(ntaps | 1) + 0.5));
    const std::vector<float> low_pass =
        gr::filter::firdes::low_pass(1, 1, cutoff / factor, hamming_width);
    std::vector<Tap> taps(low_pass.begin(), low_pass.begin() + long(ntaps));
    if constexpr (std::is_same_v<Tap, gr_complex>)
        for (size_t k = 0; k < ntaps; k++)
            taps[k] *= gr_complex(std::polar(1.0, 0.6 * double(k)));
    return taps;
}

//! One FIR filter on calls of one size, which begin \p offset samples off alignment.
template <class Type>
class fir_job
{
    using sample = typename Type::sample;
    using tap = typename Type::tap;

public:
    fir_job(std::vector<tap> taps, int decimation, size_t call, size_t offset)
        : d_taps(std::move(taps)),
          d_decimation(decimation),
          d_call(call),
          d_data(call + 4 * (d_taps.size() + 64) * decimation,
                 call + 4 * (d_taps.size() + 64),
                 offset)
    {
    }

    fir_job(size_t ntaps, int decimation, size_t call, size_t offset = 0)
        : fir_job(designed<tap>(ntaps, decimation), decimation, call, offset)
    {
    }

    fir_job with_random_taps() const
    {
        fir_job job = *this;
        job.d_taps = noise<tap>(d_taps.size());
        return job;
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

    race against_other_decimators() const
    {
        race field = against_stock();
#ifdef HAVE_LIQUID
        std::vector<tap> taps = d_taps;
        const auto filter = owned(
            std::get<0>(Type::liquid_decimator)(d_decimation, taps.data(), taps.size()),
            std::get<2>(Type::liquid_decimator));
        field.contenders.push_back({ "liquid",
                                     role::shown,
                                     [filter,
                                      data = d_data,
                                      count = d_call / d_decimation,
                                      step = d_decimation] {
                                         std::get<1>(Type::liquid_decimator)(
                                             filter.get(), data.in(), count, data.out());
                                         return count * step;
                                     } });
#endif
        return field;
    }

    //! What the structure of the taps gains.
    race against_random_taps() const
    {
        return { { our("designed", role::ours, fir_method::automatic),
                   with_random_taps().our(
                       "random", role::peer, fir_method::automatic) } };
    }

    const sample* inputs() const { return d_data.in(); }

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
