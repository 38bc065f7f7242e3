// SPDX-License-Identifier: GPL-3.0-or-later

#include "tuning/shared_tuners.h"

#include "core/shared_table.h"
#include "simd/costs.h"
#include "simd/target.h"

namespace gr::fastconv::tuning {

shared_tuners::layout::layout(size_t ntaps,
                              size_t decimation,
                              size_t nchannels,
                              bool drops)
    : decimation(decimation),
      nchannels(nchannels),
      drops(drops),
      lanes(simd::lanes<float>()),
      groups(ceil_div(nchannels, lanes)),
      phases(std::min(decimation, ntaps)),
      row(round_up(phases, lanes)),
      lags(ceil_div(ntaps, decimation)),
      points(std::max<size_t>(ceil_pow2(3 * lags), 16)),
      hop(points - lags + 1),
      batch(drops ? 1 : 6)
{
}

double shared_tuners::layout::cost(size_t noutputs) const
{
    const double blocks = double(ceil_div(noutputs, hop));
    const simd::cost_table& each = simd::costs();
    const double transform =
        double(points) * (each.bank_level * ceil_log2(points) + each.bank_value);
    const double starts = each.bank_channel_start * double(nchannels);
    if (drops)
        return starts + blocks * (each.bank_dft_point * double(points * decimation) +
                                  2 * double(groups) * transform);
    // A sum waits for its own latency unless there are four blocks abreast.
    const double products =
        each.bank_product * double(points * phases) * std::max(blocks, 3.0);
    return starts + blocks * transform * double(ceil_div(row, lanes)) +
           double(groups) *
               (products + blocks * (1.5 * transform + each.bank_output * double(lanes)));
}

shared_tuners::shared_tuners(const layout& sizes, std::vector<float> taps)
    : d_sizes(sizes),
      d_taps(std::move(taps)),
      d_roots(shared_table<fir::fft_roots, 1>(sizes.points)),
      d_factors(
          sizes.drops ? 0 : sizes.groups * sizes.points * sizes.phases * 2 * sizes.lanes),
      d_turns(sizes.groups * sizes.hop * 2 * sizes.lanes),
      d_block_turns(sizes.nchannels),
      d_phasors(sizes.nchannels),
      d_spectra(sizes.batch * sizes.points * 2 * sizes.row),
      d_sums(sizes.batch * sizes.points * 2 * sizes.lanes),
      d_start(2 * sizes.lanes)
{
    if (sizes.drops)
        d_nearby.emplace(d_roots->plan(sizes.points), sizes.decimation, sizes.nchannels);
}

fir::lookback shared_tuners::need() const
{
    return { d_sizes.lags * d_sizes.decimation + d_sizes.row,
             d_sizes.points * d_sizes.decimation };
}

simd::phase_spectra shared_tuners::spectra_in(float* data, size_t blocks) const
{
    return { d_roots->plan(d_sizes.points), data, d_sizes.row, d_sizes.phases, blocks };
}

auto shared_tuners::prepare(const oscillator& wave) const -> channel_tables
{
    const layout& s = d_sizes;
    std::vector<std::complex<float>> mixed(d_taps.size()), frames(s.lags * s.row);
    angle phase = 0;
    wave.mix(phase, d_taps.data(), d_taps.size(), mixed.data());
    // A row ends with the newest sample of its frame, which meets the first tap.
    for (size_t k = 0; k < mixed.size(); k++)
        frames[(k / s.decimation + 1) * s.row - 1 - k % s.decimation] =
            std::conj(mixed[k]) / float(s.points);

    channel_tables tables{ aligned_vector<float>(s.points * 2 * s.row),
                           wave.step() * s.decimation,
                           {} };
    aligned_vector<float> work(s.points * 2 * s.lanes);
    simd::transform_phases(spectra_in(tables.spectra.data(), 1),
                           0,
                           frames.data(),
                           s.row,
                           s.lags,
                           work.data());
    if (d_nearby)
        tables.nearby =
            d_nearby->prepare(spectra_in(tables.spectra.data(), 1), wave.step());
    return tables;
}

void shared_tuners::tune(size_t channel, const channel_tables& tables)
{
    const layout& s = d_sizes;
    const auto put =
        [&](aligned_vector<float>& values, size_t at, std::complex<float> number) {
            float* const lane = &values[at * 2 * s.lanes + channel % s.lanes];
            lane[0] = number.real();
            lane[s.lanes] = number.imag();
        };
    const size_t group = channel / s.lanes;
    const angle shift = d_nearby ? d_nearby->shift_of(tables.nearby) : 0;
    if (d_nearby)
        d_nearby->tune(channel, tables.nearby);
    for (size_t k = 0; k < s.points && !d_nearby; k++) {
        const float* const re = &tables.spectra[k * 2 * s.row + s.row - s.phases];
        for (size_t p = 0; p < s.phases; p++)
            put(d_factors,
                (group * s.points + k) * s.phases + p,
                { re[p], re[s.row + p] });
    }
    for (size_t i = 0; i < s.hop; i++)
        put(d_turns,
            group * s.hop + i,
            std::complex<float>(
                phasor(tables.output_step * i + shift * (s.lags - 1 + i))));
    d_block_turns[channel] = phasor(tables.output_step * s.hop);
}

template <class Sample>
void shared_tuners::run(const std::vector<channel_tuning>& tunings,
                        fir::history<Sample>& x,
                        int64_t first,
                        size_t count,
                        std::complex<float>* y)
{
    const layout& s = d_sizes;
    const auto step = int64_t(s.decimation);
    for (size_t c = 0; c < s.nchannels; c++)
        d_phasors[c] = phasor(tunings[c].phase_at(first * step));

    // Batches of equal size.
    size_t batches = ceil_div(count, s.batch * s.hop);
    for (size_t done = 0; batches > 0; batches--) {
        const size_t blocks = ceil_div(ceil_div(count - done, s.hop), batches);
        const simd::phase_spectra spectra = spectra_in(d_spectra.data(), blocks);
        const size_t begun = done;
        for (size_t block = 0; block < blocks; block++) {
            const size_t outputs = std::min(s.hop, count - done);
            const int64_t oldest = first + int64_t(done) - int64_t(s.lags - 1);
            done += outputs;
            const int64_t begin = oldest * step + 1 -
                                  int64_t(d_nearby ? s.decimation : s.row),
                          end = (first + int64_t(done) - 1) * step + 1;
            const Sample* const window = x.window(begin, end);
            if (d_nearby)
                d_nearby->transform(window, size_t(end - begin));
            else
                simd::transform_phases(
                    spectra, block, window, step, s.lags - 1 + outputs, d_sums.data());
        }
        for (size_t group = 0; group < s.groups; group++) {
            if (d_nearby)
                d_nearby->weigh(group, d_sums.data());
            else
                simd::sum_phases(spectra,
                                 &d_factors[group * s.points * s.phases * 2 * s.lanes],
                                 d_sums.data());
            finish_group(group, done - begun, y + begun * s.nchannels);
        }
    }
}

void shared_tuners::finish_group(size_t group, size_t count, std::complex<float>* y)
{
    const layout& s = d_sizes;
    const size_t first = group * s.lanes, value = 2 * s.lanes;
    const size_t channels = std::min(s.lanes, s.nchannels - first);
    for (size_t block = 0; block * s.hop < count; block++) {
        for (size_t lane = 0; lane < channels; lane++) {
            std::complex<double>& start = d_phasors[first + lane];
            d_start[lane] = float(start.real());
            d_start[s.lanes + lane] = float(start.imag());
            start *= d_block_turns[first + lane];
        }
        simd::finish_channels(d_roots->plan(s.points),
                              &d_sums[block * s.points * value],
                              { s.lags - 1,
                                std::min(s.hop, count - block * s.hop),
                                channels,
                                &d_turns[group * s.hop * value],
                                d_start.data(),
                                y + block * s.hop * s.nchannels + first,
                                s.nchannels });
    }
}

template void shared_tuners::run(const std::vector<channel_tuning>&,
                                 fir::history<float>&,
                                 int64_t,
                                 size_t,
                                 std::complex<float>*);
template void shared_tuners::run(const std::vector<channel_tuning>&,
                                 fir::history<std::complex<float>>&,
                                 int64_t,
                                 size_t,
                                 std::complex<float>*);

} // namespace gr::fastconv::tuning
