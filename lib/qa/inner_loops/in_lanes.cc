// SPDX-License-Identifier: GPL-3.0-or-later

#include "check.h"
#include "exact/fermat.h"
#include "exact/mersenne.h"
#include "exact/rectangular.h"
#include "simd/transform/bin.h"
#include "tuning/shared_tuners.h"

namespace gr::fastconv::checks {

namespace {

//! Sums have about twice \p bits, and those of the length.
template <class Make>
void check_cyclic(const char* name, size_t length, int bits, Make make)
{
    const auto h = numbers<int32_t>(length, bits);
    auto method = make(std::vector(h.begin(), h.end()));
    const auto x = numbers<int32_t>(length * method.batch(), bits);
    std::vector<int64_t> y(x.size());
    method.convolve(x.data(), method.batch(), y.data());
    expect(name, y, y.size(), [&](size_t n) {
        return sum(length, [&](size_t k) {
            return double(h[k]) * x[n - n % length + (n + length - k) % length];
        });
    });
}

template <class Lane>
void check_rings(size_t prime, int bits)
{
    using namespace integer;
    for (const size_t length : { prime, 2 * prime })
        check_cyclic(
            "Mersenne", length, bits, [](auto h) { return mersenne_transform<Lane>(h); });
    for (const size_t length : { 7, 360 })
        check_cyclic("rectangular", length, bits, [](auto h) {
            return rectangular_transform<Lane>(rectangular_plan(h));
        });
}

template <class Sample>
void check_tuners(size_t ntaps, size_t decimation, size_t nchannels, bool drops = false)
{
    using namespace tuning;
    constexpr size_t count = 500;
    const auto h = numbers<float>(ntaps);
    const auto x = numbers<Sample>(count * decimation);
    const auto step = [](size_t c) { return angle_of(0.0371L * c); };
    shared_tuners bank({ ntaps, decimation, nchannels, drops }, { h.begin(), h.end() });
    std::vector<channel_tuning> tunings;
    for (size_t c = 0; c < nchannels; c++) {
        tunings.emplace_back(oscillator(step(c)));
        bank.tune(c, bank.prepare(oscillator(step(c))));
    }
    fir::history<Sample> past(bank.need());
    past.begin_call(x.data(), x.size());
    std::vector<complex> y(count * nchannels);
    bank.run(tunings, past, 0, count, y.data());
    expect(
        "shared tuners",
        y,
        y.size(),
        [&](size_t i) {
            const size_t n = i / nchannels * decimation;
            return sum(std::min(ntaps, n + 1), [&](size_t k) {
                return wide(h[k]) * wide(x[n - k]) *
                       phasor(step(i % nchannels) * (n - k));
            });
        },
        0.02);
}

void check_bins(size_t length)
{
    constexpr size_t count = 7;
    const auto x = numbers<float>(count * length), re = numbers<float>(length),
               im = numbers<float>(length);
    std::vector<complex> y(count);
    simd::bin_sums(x.data(), length, count, re.data(), im.data(), y.data());
    expect("bins", y, count, [&](size_t m) {
        return sum(length,
                   [&](size_t n) { return complex(re[n], im[n]) * x[m * length + n]; });
    });
}

} // namespace

void check_blocks_in_lanes()
{
    for (const int bits : { 8, 16, 32, 64 })
        check_cyclic("Fermat", 4 * size_t(bits), std::min(bits / 2 - 4, 20), [=](auto h) {
            return integer::fermat_transform(h, bits);
        });
    check_rings<uint32_t>(29, 8);
    check_rings<uint64_t>(61, 20);
    check_tuners<complex>(20, 1, 9, true); // With no decimation, no bin is dropped.
    check_tuners<complex>(61, 5, 19);
    check_tuners<float>(130, 21, 3);
    for (const size_t length : { 3, 16, 205 })
        check_bins(length);
}

} // namespace gr::fastconv::checks
