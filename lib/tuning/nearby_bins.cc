// SPDX-License-Identifier: GPL-3.0-or-later
#include "tuning/nearby_bins.h"

#include "simd/samples/phases.h"
#include "simd/target.h"

#include <algorithm>

namespace gr::fastconv::tuning {
namespace {

//! The transform of a delay of one frame is the root at each place.
std::vector<size_t> places_of_roots(const simd::fft_plan& plan)
{
    const size_t lanes = simd::lanes<float>();
    std::vector<std::complex<float>> frames(2 * lanes);
    frames[lanes] = 1;
    aligned_vector<float> roots(2 * lanes * plan.points), work(roots.size());
    const simd::phase_spectra spectra{ plan, roots.data(), lanes, 1, 1 };
    simd::transform_phases(spectra, 0, frames.data(), lanes, 2, work.data());

    std::vector<size_t> places(plan.points);
    for (size_t place = 0; place < plan.points; place++) {
        const float* const root = spectra.at(place, 0);
        const double turns = std::atan2(root[lanes], root[0]) / (2 * pi);
        places[floor_mod(std::llround(turns * double(plan.points) - 0.25), plan.points)] =
            place;
    }
    return places;
}

} // namespace

nearby_bins::nearby_bins(const simd::fft_plan& frames,
                         size_t decimation,
                         size_t nchannels)
    : d_points(frames.points),
      d_size(d_points * decimation),
      d_lanes(simd::lanes<float>()),
      d_quarter_bin(angle_of(0.25L / d_size)),
      d_places(places_of_roots(frames)),
      d_dft(d_size, FFTW_BACKWARD, d_points, 1),
      d_firsts(round_up(nchannels, d_lanes), d_dft.output(0)),
      d_gains(2 * d_points * d_firsts.size()),
      d_gathered(d_points * d_lanes)
{
}

/*
 * Phase p of the input has the transform (1 / D) sum B w^-p, over the D bins that share a
 * root. So a bin's gain is the sum over p of that phase's factor times w^-p, over D.
 */
auto nearby_bins::prepare(const simd::phase_spectra& factors, angle step) const -> tables
{
    const double centre = 0x1p-64 * double(step) * double(d_size) - 0.25;
    tables tuned{ floor_mod(int64_t(std::ceil(centre)) - int64_t(d_points / 2), d_size),
                  std::vector<complex>(d_points) };
    const size_t decimation = d_size / d_points;
    for (size_t i = 0; i < d_points; i++) {
        const angle bin = angle_of((tuned.first + i + 0.25L) / d_size);
        const std::complex<double> w = phasor(bin);
        const float* const re = factors.at(d_places[(tuned.first + i) % d_points], 0);
        std::complex<double> sum = 0; // by Horner's rule, up to the newest phase
        for (size_t p = factors.row - factors.phases; p < factors.row; p++)
            sum = times(sum, w) + std::complex<double>(re[p], re[factors.row + p]);
        tuned.gains[i] =
            sum * std::conj(phasor(bin * (decimation - 1))) / double(decimation);
    }
    return tuned;
}

void nearby_bins::tune(size_t channel, const tables& tuned)
{
    d_firsts[channel] = d_dft.output(0) + tuned.first;
    float* lane =
        &d_gains[channel / d_lanes * 2 * d_lanes * d_points + channel % d_lanes];
    for (const complex gain : tuned.gains) {
        lane[0] = gain.real();
        lane[d_lanes] = gain.imag();
        lane += 2 * d_lanes;
    }
}

angle nearby_bins::shift_of(const tables& tuned) const
{
    return angle(0) - (tuned.first << (64 - ceil_log2(d_points)));
}

//! The first bins come again after the last, for the channels that wrap round.
void nearby_bins::finish_transform(size_t count)
{
    std::fill(d_dft.input(0) + count, d_dft.input(0) + d_size, 0);
    d_dft.run(1);
    std::copy_n(d_dft.output(0), d_points, d_dft.output(0) + d_size);
}

void nearby_bins::weigh(size_t group, float* sums)
{
    simd::merge_phases(&d_firsts[group * d_lanes], d_lanes, d_points, d_gathered.data());
    simd::weigh_bins(d_gathered.data(),
                     &d_gains[group * 2 * d_lanes * d_points],
                     d_places.data(),
                     d_points,
                     sums);
}

} // namespace gr::fastconv::tuning
