// SPDX-License-Identifier: GPL-3.0-or-later
#include "block_work.h"
#include "python_peer.h"

#include <gnuradio/fastconv/dft.h>
#include <gnuradio/fft/fft.h>
#include <gnuradio/fft/goertzel_fc.h>

namespace bench {
namespace {

size_t vectors_for(size_t length) { return std::max<size_t>(large_call / length, 1); }

contender chirp_z(std::string name, role part, size_t length, double low, double high)
{
    const size_t vectors = vectors_for(length);
    return kernel_contender(
        std::move(name),
        part,
        std::make_shared<ours::chirp_z_vcc>(length, length, low, high, 1),
        buffers<gr_complex>(vectors * length, vectors * length),
        vectors,
        length);
}

//! SciPy prepares its chirps once, as we do.
race zoom(size_t length)
{
    race field{ { chirp_z("ours", role::ours, length, 0.1, 0.11) } };
    add_python_peer(
        field,
        "ZoomFFT",
        fmt::format("from scipy.signal import ZoomFFT; x = noise(({0}, {1})) * (1 + 1j); "
                    "zoom = ZoomFFT({1}, [0.1, 0.11], fs=1)",
                    vectors_for(length),
                    length),
        "zoom(x)");
    return field;
}

//! FFTW has a measured plan, and its input in place. A band a little short of the circle
//! takes the chirp.
race whole_circle(size_t length)
{
    const auto fftw = std::make_shared<gr::fft::fft_complex_fwd>(length);
    std::copy_n(noise<gr_complex>(length).data(), length, fftw->get_inbuf());
    return { { chirp_z("ours", role::ours, length, 0, 1),
               chirp_z("by chirp", role::shown, length, 0, 0.999),
               { "FFTW", role::peer, [=] {
                    for (size_t i = 0; i < vectors_for(length); i++)
                        fftw->execute();
                    return vectors_for(length) * length;
                } } } };
}

race goertzel(int length)
{
    const size_t blocks = vectors_for(length), call = blocks * length;
    const buffers<float, gr_complex> data(call, blocks);
    return {
        { kernel_contender("ours",
                           role::ours,
                           std::make_shared<ours::goertzel_fc>(48000, length, 697),
                           data,
                           call),
          stock_work(gr::fft::goertzel_fc::make(48000, length, 697), data, call, blocks) }
    };
}

} // namespace

void add_dft_rows(rows& all)
{
    for (const size_t length : { 1000, 10007, 1 << 20 })
        all.push_back({ "chirp z", fmt::format("{} points", length), [=] {
                           return zoom(length);
                       } });
    for (const size_t length : { 139, 257, 839, 65537 })
        all.push_back({ "prime dft", fmt::format("{} points", length), [=] {
                           return whole_circle(length);
                       } });
    for (const int length : { 32, 205, 1024, 48000 })
        all.push_back({ "goertzel", fmt::format("length {}", length), [=] {
                           return goertzel(length);
                       } });
}

} // namespace bench
