// SPDX-License-Identifier: GPL-3.0-or-later

#include <gnuradio/fastconv/kernel/tuner_bank.h>

#include "core/arguments.h"
#include "core/flush_denormals.h"
#include "fir/accuracy/input_levels.h"
#include "tuning/separate_tuners.h"
#include "tuning/shared_tuners.h"

#include <optional>

namespace gr::fastconv::kernel {

namespace {

using tuning::shared_tuners;
constexpr size_t max_tuners = 1024;

//! Both ways to compute a bank with one set of taps, and the choice between them.
template <class Sample>
struct tuner_engines {
    size_t ntaps;
    tuning::separate_tuners<Sample> separate;
    std::optional<shared_tuners> shared; // if it drops, or is the faster on large calls
    std::optional<fir::input_levels> levels; // with that
    fir::history<Sample> past;
    double lost = 0; // by keeping to the shared transform

    tuner_engines(const std::vector<float>& taps,
                  size_t decimation,
                  size_t nchannels,
                  bool drops)
        : ntaps(taps.size()), separate(taps, decimation, nchannels)
    {
        const shared_tuners::layout sizes(ntaps, decimation, nchannels, drops);
        if (const size_t large = sizes.batch * sizes.hop;
            drops || sizes.cost(large) < separate.cost(large)) {
            shared.emplace(sizes, taps);
            levels.emplace(fir::input_levels::filter{ ntaps,
                                                      fir::top_share(taps.data(), ntaps),
                                                      shared->need() },
                           parts<Sample>);
        }
        past = fir::history<Sample>(separate.need() |
                                    (levels ? levels->need() : fir::lookback()));
    }

    //! As in fir::automatic, separate tuners are taken up once that would have paid.
    bool shares(int64_t begin, size_t noutputs)
    {
        if (!shared)
            return false;
        if (shared->always_takes(noutputs))
            return true;
        const double saving = shared->cost(noutputs) - separate.cost(noutputs);
        lost = std::max(0.0, lost + saving);
        if (saving <= 0 || lost < separate.catch_up_cost(begin))
            return true;
        lost = 0;
        return false;
    }

    void run(const std::vector<tuning::channel_tuning>& tunings,
             const Sample* x,
             size_t ninputs,
             gr_complex* y,
             int64_t first,
             size_t noutputs)
    {
        const int64_t begin = past.end();
        past.begin_call(x, ninputs);
        if (noutputs > 0 && shares(begin, noutputs)) {
            shared->run(tunings, past, first, noutputs, y);
            // After a retune, the taps span samples that were mixed at two frequencies.
            for (size_t c = 0; c < tunings.size(); c++)
                if (const int64_t end = tunings[c].steady_from() + int64_t(ntaps) - 1;
                    end > begin)
                    separate.redo(
                        c, tunings[c], past, begin, std::min(end, past.end()), y);
            levels->find_swamped(past, [&](int64_t from, int64_t to, bool silent) {
                const auto row = [&](int64_t input) {
                    return y + separate.outputs_between(begin, input) * tunings.size();
                };
                if (silent)
                    std::fill(row(from), row(to), 0);
                else
                    separate.run(tunings, past, from, to, row(from));
            });
        } else if (noutputs > 0) {
            separate.run(tunings, past, begin, past.end(), y);
        }
        past.end_call();
    }
};

} // namespace

template <class IN_T>
struct tuner_bank<IN_T>::impl {
    size_t decimation = 1;
    double sampling_freq = 1;
    bool drops = false;

    std::mutex setter_mutex; // one setter at a time; held while it prepares
    taps_type taps;
    std::vector<double> center_freqs; // written under both locks, like the engines
    std::unique_ptr<tuner_engines<IN_T>> engines;
    std::vector<tuning::channel_tuning> tunings;

    tuning::oscillator oscillator_for(double center_freq) const
    {
        return tuning::oscillator(
            tuning::angle_of(tuning::tuning_turns(center_freq, sampling_freq)));
    }

    //! The first sample settles each oscillator's phase.
    void begin_stream()
    {
        for (size_t c = 0; c < tunings.size(); c++)
            tunings[c].restart(
                tuning::angle_of(tuning::tuning_turns(center_freqs[c], sampling_freq) *
                                 (engines->ntaps - 1) / 2));
    }
};

template <class IN_T>
tuner_bank<IN_T>::tuner_bank(int decimation,
                             const taps_type& taps,
                             const std::vector<double>& center_freqs,
                             double sampling_freq,
                             fastconv::stop_band stop_band,
                             sample_type in_type)
    : typed_filter<IN_T, gr_complex>(
          { 1, rate_factor("decimation", decimation) },
          0,
          coefficients("center_freqs", center_freqs, max_tuners).size()),
      d_impl(std::make_unique<impl>())
{
    this->convert_from(in_type);
    d_impl->decimation = decimation;
    d_impl->sampling_freq = nonzero("sampling_freq", sampling_freq);
    d_impl->drops = stop_band == fastconv::stop_band::drop;
    if (d_impl->drops)
        in_range("decimation, with stop_band 'drop',", decimation, 1, 1 << 16);
    d_impl->center_freqs = center_freqs;
    for (const double center_freq : center_freqs)
        d_impl->tunings.emplace_back(d_impl->oscillator_for(center_freq));
    set_taps(taps);
}

template <class IN_T>
tuner_bank<IN_T>::~tuner_bank() = default;

template <class IN_T>
void tuner_bank<IN_T>::set_center_freq(int channel, double center_freq)
{
    impl& bank = *d_impl;
    const std::lock_guard one_setter(bank.setter_mutex);
    const size_t c =
        in_range("channel", channel, 0, int64_t(bank.center_freqs.size()) - 1);
    if (finite_number("center_freq", center_freq) == bank.center_freqs[c])
        return;
    tuner_engines<IN_T>& engines = *bank.engines;
    tuning::oscillator wave = bank.oscillator_for(center_freq);
    const auto tables =
        engines.shared ? engines.shared->prepare(wave) : shared_tuners::channel_tables();

    const auto guard = this->lock();
    if (engines.shared)
        engines.shared->tune(c, tables);
    const int64_t now = engines.past.end();
    bank.tunings[c].retune(
        std::move(wave), now, now - int64_t(engines.separate.need().reach));
    bank.center_freqs[c] = center_freq;
}

template <class IN_T>
std::vector<double> tuner_bank<IN_T>::center_freqs() const
{
    const std::lock_guard no_setter(d_impl->setter_mutex);
    return d_impl->center_freqs;
}

template <class IN_T>
void tuner_bank<IN_T>::set_taps(const taps_type& taps)
{
    impl& bank = *d_impl;
    const std::lock_guard one_setter(bank.setter_mutex);
    const size_t nchannels = bank.center_freqs.size();
    const size_t most =
        bank.drops ? bank.decimation * tuning::nearby_bins::most_lags : max_taps;
    if (coefficients("taps", taps, std::min(most, max_taps / nchannels)) == bank.taps)
        return;
    const flush_denormals mode;
    auto next = std::make_unique<tuner_engines<IN_T>>(
        taps, bank.decimation, nchannels, bank.drops);
    for (size_t c = 0; next->shared && c < nchannels; c++)
        next->shared->tune(
            c, next->shared->prepare(bank.oscillator_for(bank.center_freqs[c])));
    bank.taps = taps;

    // The former engines are freed after the lock is released.
    const auto guard = this->lock();
    if (bank.engines)
        next->past.continue_from(bank.engines->past, bank.engines->ntaps - 1);
    bank.engines.swap(next);
}

template <class IN_T>
auto tuner_bank<IN_T>::taps() const -> taps_type
{
    const std::lock_guard no_setter(d_impl->setter_mutex);
    return d_impl->taps;
}

template <class IN_T>
size_t tuner_bank<IN_T>::efficient_call_size() const
{
    const auto guard = this->lock();
    const tuner_engines<IN_T>& engines = *d_impl->engines;
    return std::max(filter::efficient_call_size(),
                    engines.shared ? 4 * engines.shared->need().span
                                   : engines.separate.piece_size());
}

template <class IN_T>
void tuner_bank<IN_T>::run(const void* in, size_t ninputs, void* out, size_t noutputs)
{
    impl& bank = *d_impl;
    const int64_t begin = bank.engines->past.end();
    if (begin == 0)
        bank.begin_stream();
    bank.engines->run(bank.tunings,
                      static_cast<const IN_T*>(in),
                      ninputs,
                      static_cast<gr_complex*>(out),
                      int64_t(ceil_div(begin, bank.decimation)),
                      noutputs);
}

template <class IN_T>
void tuner_bank<IN_T>::clear_state()
{
    tuner_engines<IN_T>& engines = *d_impl->engines;
    engines.past.clear(0);
    engines.separate.forget();
    if (engines.levels)
        engines.levels->forget();
    engines.lost = 0;
}

template <class IN_T>
size_t tuner_bank<IN_T>::response_length() const
{
    return d_impl->engines->ntaps;
}

template class tuner_bank<gr_complex>;
template class tuner_bank<float>;

} // namespace gr::fastconv::kernel
