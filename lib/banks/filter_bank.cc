// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/kernel/filter_bank.h>

#include "banks/banks.h"
#include "core/arguments.h"

#include <numeric>

namespace gr::fastconv {
namespace {

size_t channel_count(int numchans) { return in_range("numchans", numchans, 2, 1 << 16); }

banks::bank_shape oversampled(int numchans, int oversample)
{
    const size_t channels = channel_count(numchans);
    if (oversample < 1 || numchans % oversample != 0)
        refuse("oversample is {}, but must divide numchans, {}", oversample, numchans);
    return { channels, channels / oversample };
}

} // namespace

/*
 * At u channel spacings the gain is cos(pi/4 erfc(-s (u - 1/2))), so the squares of two
 * neighbours add up to 1. It is smooth enough for its response to die within the taps.
 */
std::vector<float> channelizer_prototype(int numchans)
{
    constexpr size_t taps_a_channel = 24, samples_of_gain = 48;
    constexpr double steepness = 9;
    const size_t channels = channel_count(numchans),
                 middle = taps_a_channel * channels / 2;

    std::vector<double> half(middle + 1);
    for (size_t i = 0; i < samples_of_gain; i++) {
        const double u = (double(i) + 0.5) / samples_of_gain;
        const std::complex<double> turn = std::polar(1.0, 2 * pi * u / double(channels));
        std::complex<double> term = std::cos(pi / 4 * std::erfc(-steepness * (u - 0.5))) *
                                    2 / double(samples_of_gain * channels);
        for (double& tap : half) {
            tap += term.real();
            term *= turn;
        }
    }
    std::vector<float> taps(half.rbegin(), half.rend());
    taps.insert(taps.end(), half.begin() + 1, half.end());
    return taps;
}

namespace kernel {

template <bank_direction Direction>
struct filter_bank<Direction>::impl {
    static constexpr bool analyses = Direction == bank_direction::analysis;
    using bank =
        std::conditional_t<analyses, banks::analysis_bank, banks::synthesis_bank>;

    const banks::bank_shape shape;
    int least_channel = 0; // -1 if a port may be left out
    std::vector<int> map;

    std::mutex setter_mutex; // one setter at a time; held while it prepares
    taps_type taps;
    std::unique_ptr<bank> running;

    impl(banks::bank_shape shape, taps_type given, const std::vector<int>& channel_map)
        : shape(shape), taps(std::move(given))
    {
        map = checked(channel_map);
        if (taps.empty()) {
            taps = channelizer_prototype(int(shape.channels));
            for (float& tap : taps)
                tap *= analyses ? 1 : float(shape.spacing);
        }
        running = prepare(taps);
    }

    std::vector<int> checked(std::vector<int> channel_map) const
    {
        if (channel_map.empty()) {
            channel_map.resize(shape.channels);
            std::iota(channel_map.begin(), channel_map.end(), 0);
        }
        check_count("channel_map", channel_map.size(), 1 << 16);
        for (size_t port = 0; port < channel_map.size(); port++)
            if (size_t(channel_map[port]) >= shape.channels)
                in_range(fmt::format("channel_map[{}]", port),
                         channel_map[port],
                         least_channel,
                         int64_t(shape.channels) - 1);
        return channel_map;
    }

    //! A synthesizer keeps `oversample` values for each tap.
    std::unique_ptr<bank> prepare(const taps_type& next) const
    {
        const size_t oversample = shape.channels / shape.spacing;
        return std::make_unique<bank>(
            shape,
            coefficients("taps",
                         next,
                         analyses
                             ? max_taps
                             : std::min<size_t>(max_taps, 2 * max_taps / oversample)));
    }
};

template <bank_direction Direction>
filter_bank<Direction>::filter_bank(int numchans,
                                    const taps_type& taps,
                                    int oversample,
                                    const std::vector<int>& channel_map)
    : filter_bank(
          std::make_unique<impl>(oversampled(numchans, oversample), taps, channel_map))
{
}

template <bank_direction Direction>
auto filter_bank<Direction>::like_stock(int numchans,
                                        const taps_type& taps,
                                        int decimation,
                                        const std::vector<int>& channel_map)
    -> std::unique_ptr<filter_bank>
{
    const size_t channels = in_range("numchans", numchans, 1, 1 << 16);
    const size_t spacing = in_range("decimation", decimation, 1, numchans);
    if (!impl::analyses && channels % spacing != 0)
        refuse("decimation is {}, but must divide numchans, {}", spacing, channels);
    const banks::bank_shape shape{ channels,
                                   spacing,
                                   impl::analyses ? spacing - 1 : 0,
                                   impl::analyses ? spacing + 1 : spacing % channels };
    auto made = std::make_unique<impl>(shape, taps, channel_map);
    made->least_channel = impl::analyses ? 0 : -1;
    return std::unique_ptr<filter_bank>(new filter_bank(std::move(made)));
}

template <bank_direction Direction>
filter_bank<Direction>::filter_bank(std::unique_ptr<impl> made)
    : typed_filter(impl::analyses
                       ? rate_change{ 1, made->shape.spacing, made->shape.lead }
                       : rate_change{ made->shape.spacing, 1 },
                   impl::analyses ? 0 : made->map.size(),
                   impl::analyses ? made->map.size() : 0),
      d_impl(std::move(made))
{
}

template <bank_direction Direction>
filter_bank<Direction>::~filter_bank() = default;

template <bank_direction Direction>
void filter_bank<Direction>::set_taps(const taps_type& taps)
{
    const std::lock_guard one_setter(d_impl->setter_mutex);
    if (taps == d_impl->taps)
        return;
    auto next = d_impl->prepare(taps);
    taps_type next_taps = taps;

    const auto guard = lock();
    next->continue_from(*d_impl->running);
    d_impl->running.swap(next);
    d_impl->taps.swap(next_taps);
}

template <bank_direction Direction>
auto filter_bank<Direction>::taps() const -> taps_type
{
    const std::lock_guard no_setter(d_impl->setter_mutex);
    return d_impl->taps;
}

template <bank_direction Direction>
void filter_bank<Direction>::set_channel_map(const std::vector<int>& channel_map)
{
    std::vector<int> next = d_impl->checked(channel_map);
    const auto guard = lock();
    if (next.size() != d_impl->map.size())
        refuse("channel_map has {} channels, but must have {}, one for each port",
               next.size(),
               d_impl->map.size());
    d_impl->map.swap(next);
}

template <bank_direction Direction>
std::vector<int> filter_bank<Direction>::channel_map() const
{
    const auto guard = lock();
    return d_impl->map;
}

template <bank_direction Direction>
double filter_bank<Direction>::channel_frequency(int channel, double sample_rate) const
{
    const auto channels = int(d_impl->shape.channels);
    in_range("channel", channel, 0, channels - 1);
    return sample_rate * (2 * channel < channels ? channel : channel - channels) /
           channels;
}

//! The scheduler's work on a call grows with the ports, so many ports need a larger call.
template <bank_direction Direction>
size_t filter_bank<Direction>::efficient_call_size() const
{
    constexpr size_t items_a_port = 1024;
    const size_t ports =
        std::max(input_format().vector_length, output_format().vector_length);
    const size_t wide_band = std::max<size_t>(
        32768, items_a_port * ports * d_impl->shape.spacing / d_impl->shape.channels);
    return impl::analyses ? wide_band : ceil_div(wide_band, d_impl->shape.spacing);
}

template <bank_direction Direction>
void filter_bank<Direction>::run(const void* in,
                                 size_t ninputs,
                                 void* out,
                                 size_t noutputs)
{
    d_impl->running->run(static_cast<const gr_complex*>(in),
                         ninputs,
                         d_impl->map,
                         static_cast<gr_complex*>(out),
                         noutputs);
}

template <bank_direction Direction>
void filter_bank<Direction>::clear_state()
{
    d_impl->running->clear();
}

template <bank_direction Direction>
size_t filter_bank<Direction>::response_length() const
{
    return d_impl->taps.size();
}

template class filter_bank<bank_direction::analysis>;
template class filter_bank<bank_direction::synthesis>;

} // namespace kernel
} // namespace gr::fastconv
