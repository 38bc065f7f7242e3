// SPDX-License-Identifier: GPL-3.0-or-later
#include "limits.h"
#include "stock_fir.h"

#include <gnuradio/fastconv/kernel/cic_filter.h>
#include <gnuradio/fastconv/kernel/da_iir_filter.h>
#include <gnuradio/fastconv/kernel/integer_fir.h>
#include <spdlog/fmt/fmt.h>

#ifdef HAVE_NTL
#include <NTL/lzz_pX.h>
#endif

namespace bench {
namespace {

using gr::fastconv::fixed_point;
using gr::fastconv::integer_method;
using gr::fastconv::sample_type;

constexpr double full_scale = 32768;

#ifdef HAVE_NTL
//! Overlap-save on an FFT prime, in transforms of 2^levels, with the taps transformed
//! once.
contender ntl(const std::vector<int32_t>& taps,
              long levels,
              const buffers<int16_t, int64_t>& data,
              size_t call)
{
    struct state {
        NTL::zz_pX block;
        NTL::fftRep taps, work;
    };
    NTL::zz_p::FFTInit(0);
    const auto kept = std::make_shared<state>();
    for (size_t k = 0; k < taps.size(); k++)
        NTL::SetCoeff(kept->block, long(k), taps[k]);
    NTL::TofftRep(kept->taps, kept->block, levels);

    const long length = 1L << levels, overlap = long(taps.size()) - 1,
               prime = NTL::zz_p::modulus();
    return { fmt::format("NTL x{}", length / long(taps.size())), role::peer, [=] {
                size_t done = 0;
                for (; done < call; done += length - overlap) {
                    kept->block.SetLength(length);
                    for (long n = 0; n < length; n++) {
                        const long sample = data.in()[done + n];
                        kept->block[n].LoopHole() = sample + (sample >> 63 & prime);
                    }
                    kept->block.normalize();
                    NTL::TofftRep(kept->work, kept->block, levels);
                    NTL::mul(kept->work, kept->work, kept->taps);
                    NTL::FromfftRep(kept->block, kept->work, overlap, length - 1);
                    for (long n = 0; n <= NTL::deg(kept->block); n++) {
                        const long residue = NTL::rep(kept->block[n]);
                        data.out()[done + n] =
                            residue - ((prime / 2 - residue) >> 63 & prime);
                    }
                }
                return done;
            } };
}
#endif

race exact(size_t ntaps)
{
    const std::vector<int32_t> taps = noise<int32_t>(ntaps, full_scale);
    const size_t call = call_for(ntaps), room = call + 16 * ntaps;
    const buffers<int16_t, int64_t> data(room, room, 0, full_scale);
    const auto by = [&](const char* name, role part, integer_method method, size_t size) {
        return kernel_contender(
            name,
            part,
            std::make_shared<ours::ntt_filter>(taps, fixed_point(), method),
            data,
            size);
    };

    // The slow methods get shorter calls, which do not change their rates.
    const size_t short_call = std::min(call, (size_t(1) << 26) / ntaps);
    race field{
        { by("auto", role::ours, integer_method::automatic, call),
          by("direct", role::shown, integer_method::direct, short_call),
          by("prime", role::shown, integer_method::prime, call),
          by("fermat", role::shown, integer_method::fermat, short_call),
          stock_fft<gr::filter::kernel::fft_filter_fff>(
              noise<float>(ntaps), 1, buffers<float>(room, room), call, role::shown) }
    };
    // A modular butterfly takes 4 multiplications of doubles, where a complex one takes 6
    // of floats. In the direct form, an instruction does two products in the lane of a
    // float.
    field.needed = { std::min(double(ntaps) / 2, fir_work(ntaps).multiply_adds * 8 / 6),
                     10 };
#ifdef HAVE_NTL
    for (const size_t factor : { 4, 8, 16 })
        field.contenders.push_back(ntl(taps, std::ilogb(factor * ntaps), data, call));
#endif
    return field;
}

//! On batches of 256 vectors. The taps are as wide as the samples.
template <class In>
race cyclic(size_t length, const char* name, integer_method method)
{
    constexpr size_t vectors = 256;
    constexpr double peak = std::numeric_limits<In>::max() + 1;
    const std::vector<int32_t> taps = noise<int32_t>(length, peak);
    const buffers<In, int64_t> data(vectors * length, vectors * length, 0, peak);
    const fixed_point format{ sizeof(In) == 1 ? sample_type::s8 : sample_type::s16 };
    const auto by = [&](const char* title, role part, integer_method which) {
        return kernel_contender(
            title,
            part,
            std::make_shared<ours::cyclic_convolver>(taps, format, which),
            data,
            vectors,
            length);
    };
    return { { by(name, role::ours, method),
               by("prime", role::peer, integer_method::prime),
               by("auto", role::shown, integer_method::automatic) } };
}

template <class In>
void add_cyclic(rows& all, size_t length, const char* name, integer_method method)
{
    all.push_back({ fmt::format("cyclic {}", name),
                    fmt::format("s{}, length {}", 8 * sizeof(In), length),
                    [=] { return cyclic<In>(length, name, method); } });
}

template <class In>
race distributed(int bits, size_t ntaps)
{
    const std::vector<int32_t> taps = noise<int32_t>(ntaps, full_scale);
    const buffers<In, int64_t> data(large_call, large_call, 0, 1 << (bits - 1));
    const fixed_point format = sizeof(In) == 1
                                   ? fixed_point{ sample_type::s8, sample_type::s32 }
                                   : fixed_point();
    return { { kernel_contender("ours",
                                role::ours,
                                std::make_shared<ours::da_fir_filter>(taps, format, bits),
                                data,
                                large_call),
               kernel_contender("direct",
                                role::shown,
                                std::make_shared<ours::ntt_filter>(
                                    taps, format, integer_method::direct),
                                data,
                                large_call),
               kernel_contender("ntt auto",
                                role::shown,
                                std::make_shared<ours::ntt_filter>(taps, format),
                                data,
                                large_call),
               stock_fir<float>(noise<float>(ntaps),
                                1,
                                buffers<float>(large_call + ntaps, large_call),
                                large_call) },
             { double(ntaps) * bits / 4, sizeof(In) == 1 ? 5.0 : 10.0 } };
}

race distributed_recursion()
{
    const std::vector<int32_t> b = { 1105, 2210, 1105 }, a = { 1 << 14, -18727, 6763 };
    const buffers<int16_t> data(large_call, large_call, 0, full_scale);
    const auto plain_loop = [=] {
        int64_t x1 = 0, x2 = 0, y1 = 0, y2 = 0;
        for (size_t n = 0; n < large_call; n++) {
            const int64_t x = data.in()[n],
                          sum = b[0] * x + b[1] * x1 + b[2] * x2 - a[1] * y1 - a[2] * y2;
            x2 = std::exchange(x1, x);
            y2 = std::exchange(y1, std::clamp<int64_t>(sum >> 14, INT16_MIN, INT16_MAX));
            data.out()[n] = int16_t(y1);
        }
        return large_call;
    };
    return { { kernel_contender("ours",
                                role::ours,
                                std::make_shared<ours::da_iir_filter>(std::vector(1, b),
                                                                      std::vector(1, a)),
                                data,
                                large_call),
               { "plain loop", role::peer, plain_loop } } };
}

constexpr size_t cic_stages = 5;

//! Five integrators and five combs of 64 bits for each of I and Q, as anyone would write
//! them.
struct plain_cic {
    size_t rate;
    int shift;
    uint64_t integrators[cic_stages][2] = {}, combs[cic_stages][2] = {};

    uint64_t integrate(uint64_t value, size_t part)
    {
        for (auto& stage : integrators)
            value = stage[part] += value;
        return value;
    }

    uint64_t comb(uint64_t value, size_t part)
    {
        for (auto& stage : combs)
            value -= std::exchange(stage[part], value);
        return value;
    }

    int16_t scaled(uint64_t value) const { return int16_t(int64_t(value) >> shift); }
};

void decimate(plain_cic& state, const int16_t* x, size_t frames, int16_t* y)
{
    plain_cic cic = state;
    for (size_t m = 0; m < frames; m++) {
        for (size_t n = 0; n < cic.rate; n++, x += 2)
            for (size_t part = 0; part < 2; part++)
                cic.integrate(x[part], part);
        for (size_t part = 0; part < 2; part++)
            *y++ = cic.scaled(cic.comb(cic.integrators[cic_stages - 1][part], part));
    }
    state = cic;
}

void interpolate(plain_cic& state, const int16_t* x, size_t frames, int16_t* y)
{
    plain_cic cic = state;
    for (size_t m = 0; m < frames; m++) {
        uint64_t values[] = { cic.comb(x[2 * m], 0), cic.comb(x[2 * m + 1], 1) };
        for (size_t n = 0; n < cic.rate; n++)
            for (size_t part = 0; part < 2; part++)
                *y++ = cic.scaled(cic.integrate(std::exchange(values[part], 0), part));
    }
    state = cic;
}

//! Rates are those of the faster side.
race cic(int decimation, int interpolation)
{
    const size_t rate = decimation * interpolation, frames = large_call / rate;
    const buffers<int16_t> data(2 * large_call, 2 * large_call, 0, full_scale);
    const int shift = ours::cic_filter(cic_stages, decimation, interpolation).gain_bits();
    const auto kernel = std::make_shared<ours::cic_filter>(
        cic_stages,
        decimation,
        interpolation,
        1,
        fixed_point{ sample_type::sc16, sample_type::sc16, 1, shift });
    const auto plain = [=, state = plain_cic{ rate, shift }]() mutable {
        (decimation > 1 ? decimate : interpolate)(state, data.in(), frames, data.out());
        return frames * rate;
    };
    return { { kernel_contender(
                   "ours", role::ours, kernel, data, frames * decimation, interpolation),
               { "plain loop", role::peer, plain } } };
}

} // namespace

void add_integer_rows(rows& all)
{
    for (const int rate : { 2, 5, 8, 12, 16, 25, 64, 500 })
        all.push_back({ "cic sc16, 5 stages", fmt::format("by {}", rate), [=] {
                           return cic(rate, 1);
                       } });
    for (const int rate : { 4, 64 })
        all.push_back({ "cic sc16, 5 stages", fmt::format("times {}", rate), [=] {
                           return cic(1, rate);
                       } });
    for (const size_t ntaps : { 8, 32, 64, 128, 256, 1024, 4096, 65536 })
        all.push_back(
            { "exact s16", fmt::format("{} taps", ntaps), [=] { return exact(ntaps); } });

    add_cyclic<int8_t>(all, 128, "fermat", integer_method::fermat);
    add_cyclic<int16_t>(all, 256, "fermat", integer_method::fermat);
    add_cyclic<int16_t>(all, 61, "mersenne", integer_method::mersenne);
    add_cyclic<int16_t>(all, 360, "rectangular", integer_method::rectangular);
    add_cyclic<int16_t>(all, 12, "rectangular", integer_method::rectangular);

    for (const int bits : { 1, 2, 4, 8 })
        all.push_back({ "da fir", fmt::format("{} bits, 64 taps", bits), [=] {
                           return distributed<int8_t>(bits, 64);
                       } });
    all.push_back(
        { "da fir", "16 bits, 64 taps", [] { return distributed<int16_t>(16, 64); } });
    for (const size_t ntaps : { 256, 1000 })
        all.push_back({ "da fir", fmt::format("1 bits, {} taps", ntaps), [=] {
                           return distributed<int8_t>(1, ntaps);
                       } });
    all.push_back({ "da iir", "one section, 16 bits", distributed_recursion });
}

} // namespace bench
