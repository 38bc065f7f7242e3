// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/filter.h>

#include <memory>

namespace gr::fastconv {

//! Which way a filter bank goes: from one wide signal to its parts, or back.
enum class FASTCONV_API bank_direction { analysis, synthesis };

/*!
 * A low-pass filter of 24 * numchans + 1 taps and gain 1. It is flat to 0.35 of the
 * channel spacing, 3 dB down at 0.5 and 80 dB down beyond 0.8.
 *
 * Oversampled by 2, a channelizer with it and a synthesizer with numchans / 2 times it
 * give back their input, 24 * numchans samples later.
 */
FASTCONV_API std::vector<float> channelizer_prototype(int numchans);

namespace kernel {

/*!
 * A polyphase filter bank of M channels, with D = M / oversample. On the side of the
 * channels, an item is a vector with a sample for each entry of the map.
 *
 * The channelizer's channel k is upfirdn(taps, x * exp(-2 pi j k n / M), 1, D).
 * The synthesizer gives the sum over k of upfirdn(taps, X_k, D) * exp(2 pi j k n / M).
 */
template <bank_direction Direction>
class FASTCONV_API filter_bank : public typed_filter<gr_complex, gr_complex>
{
public:
    using taps_type = std::vector<float>;

    //! \copydoc gr::fastconv::filter_bank::make
    filter_bank(int numchans,
                const taps_type& taps,
                int oversample = 1,
                const std::vector<int>& channel_map = {});
    ~filter_bank() override;

    /*!
     * For the stand-ins: a channelizer with the timing of the stock one, for any D up to
     * M. Output m is complete with input m D + D - 1, and the exponent has n + D + 1 for
     * n.
     *
     * In such a synthesizer D divides M, and the exponent has n + D for n. A new map may
     * leave a port out, as channel -1.
     */
    static std::unique_ptr<filter_bank> like_stock(int numchans,
                                                   const taps_type& taps,
                                                   int decimation,
                                                   const std::vector<int>& channel_map);

    //! Changes the taps from the next input on. The input history is kept.
    void set_taps(const taps_type& taps);
    taps_type taps() const;

    //! The new map must have as many entries as there are ports.
    void set_channel_map(const std::vector<int>& channel_map);
    std::vector<int> channel_map() const;

    //! The centre of a channel, in the order of the DFT: 0, then above it, then below it.
    double channel_frequency(int channel, double sample_rate = 1) const;

    size_t efficient_call_size() const override;

private:
    struct FASTCONV_LOCAL impl;
    explicit filter_bank(std::unique_ptr<impl> made);

    void run(const void* in, size_t ninputs, void* out, size_t noutputs) override;
    void clear_state() override;
    size_t response_length() const override;

    std::unique_ptr<impl> d_impl;
};

using channelizer_ccf = filter_bank<bank_direction::analysis>;
using synthesizer_ccf = filter_bank<bank_direction::synthesis>;

} // namespace kernel
} // namespace gr::fastconv
