// SPDX-License-Identifier: GPL-3.0-or-later

#include <gnuradio/fastconv/kernel/dft.h>

#include "core/arguments.h"
#include "simd/transform/bin.h"
#include "tuning/oscillator.h"

namespace gr::fastconv::kernel {

namespace {

constexpr int64_t longest_goertzel_block = 1 << 26;

/*!
 * Goertzel's resonator in block form. Its response to a tile of samples is one dot
 * product, and only the step from tile to tile is recursive: in double, with its pole as
 * one number. So nothing is lost where 2 cos w comes close to 2.
 */
class resonator
{
public:
    resonator(int rate, size_t length, double freq)
        : d_length(length), d_tile(std::min(length, longest_tile))
    {
        if (rate == 0)
            refuse("rate is 0, but must not be");
        const tuning::angle step = tuning::angle_of(
            static_cast<long double>(finite_number("freq", freq)) / rate);
        for (size_t n = 0; n < d_tile; n++) {
            const std::complex<double> weight =
                tuning::phasor(step * (d_tile - n)) / double(length);
            d_real.push_back(float(weight.real()));
            d_imag.push_back(float(weight.imag()));
        }
        d_pole = tuning::phasor(step * d_tile);
    }

    void run(const float* x, size_t blocks, gr_complex* y) const
    {
        if (d_tile == d_length)
            return simd::bin_sums(x, d_length, blocks, d_real.data(), d_imag.data(), y);
        for (size_t m = 0; m < blocks; m++)
            y[m] = run_tiles(x + m * d_length);
    }

private:
    static constexpr size_t longest_tile = 512;
    static constexpr size_t tiles_at_once = 32;

    gr_complex run_tiles(const float* x) const
    {
        gr_complex sums[tiles_at_once];
        const size_t odd = d_length % d_tile; // The short tile goes first.
        simd::bin_sums(
            x, odd, 1, d_real.data() + d_tile - odd, d_imag.data() + d_tile - odd, sums);
        std::complex<double> state = sums[0];
        for (size_t at = odd; at < d_length; at += tiles_at_once * d_tile) {
            const size_t tiles = std::min(tiles_at_once, (d_length - at) / d_tile);
            simd::bin_sums(x + at, d_tile, tiles, d_real.data(), d_imag.data(), sums);
            for (size_t i = 0; i < tiles; i++)
                state = state * d_pole + std::complex<double>(sums[i]);
        }
        return gr_complex(state);
    }

    size_t d_length;
    size_t d_tile;
    aligned_vector<float> d_real, d_imag;
    std::complex<double> d_pole;
};

} // namespace

struct goertzel_fc::impl {
    int rate;
    double freq;
    size_t length;
    resonator bin{ rate, length, freq };
    std::vector<float> gathered = {}; // of a block that began in an earlier call
};

goertzel_fc::goertzel_fc(int rate, int len, double freq)
    : typed_filter(
          { 1, in_range("len", len, 1, longest_goertzel_block), uint64_t(len) - 1 }),
      d_impl(std::make_unique<impl>(impl{ rate, freq, size_t(len) }))
{
    d_impl->gathered.reserve(len);
}

goertzel_fc::~goertzel_fc() = default;

void goertzel_fc::set_freq(double freq)
{
    const auto guard = lock();
    d_impl->bin = resonator(d_impl->rate, d_impl->length, freq);
    d_impl->freq = freq;
}

void goertzel_fc::set_rate(int rate)
{
    const auto guard = lock();
    d_impl->bin = resonator(rate, d_impl->length, d_impl->freq);
    d_impl->rate = rate;
}

double goertzel_fc::freq() const
{
    const auto guard = lock();
    return d_impl->freq;
}

int goertzel_fc::sample_rate() const
{
    const auto guard = lock();
    return d_impl->rate;
}

void goertzel_fc::run(const void* in, size_t ninputs, void* out, size_t noutputs)
{
    const auto* x = static_cast<const float*>(in);
    const float* const end = x + ninputs;
    auto* y = static_cast<gr_complex*>(out);
    std::vector<float>& gathered = d_impl->gathered;
    if (noutputs > 0 && !gathered.empty()) {
        const size_t missing = d_impl->length - gathered.size();
        gathered.insert(gathered.end(), x, x + missing);
        d_impl->bin.run(gathered.data(), 1, y++);
        gathered.clear();
        x += missing;
        noutputs--;
    }
    d_impl->bin.run(x, noutputs, y);
    gathered.insert(gathered.end(), x + noutputs * d_impl->length, end);
}

void goertzel_fc::clear_state() { d_impl->gathered.clear(); }

} // namespace gr::fastconv::kernel
