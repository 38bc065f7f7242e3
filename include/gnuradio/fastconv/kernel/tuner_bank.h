// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/filter.h>

#include <memory>

namespace gr::fastconv {

//! What a tuner bank does with frequencies beyond half the output rate from a centre.
enum class FASTCONV_API stop_band {
    exact, //!< They pass as the taps let them.
    drop,  //!< They are left out, which is faster for many channels.
};

namespace kernel {

/*!
 * Many translating filters with the same taps on one input. An output item is a vector,
 * whose element i is freq_xlating_fir_filter's output at center_freqs[i], also through
 * changes of frequency and of taps.
 */
template <class IN_T>
class FASTCONV_API tuner_bank : public typed_filter<IN_T, gr_complex>
{
public:
    using taps_type = std::vector<float>;

    //! \copydoc gr::fastconv::tuner_bank::make
    tuner_bank(int decimation,
               const taps_type& taps,
               const std::vector<double>& center_freqs,
               double sampling_freq,
               fastconv::stop_band stop_band = fastconv::stop_band::exact,
               sample_type in_type = sample_type_of<IN_T>);
    ~tuner_bank() override;

    //! Retunes from the next input on. The other channels' outputs do not change by a
    //! bit.
    void set_center_freq(int channel, double center_freq);
    std::vector<double> center_freqs() const;

    //! Changes the taps from the next input on. The input history is kept.
    void set_taps(const taps_type& taps);
    taps_type taps() const;

    size_t efficient_call_size() const override;

private:
    void run(const void* in, size_t ninputs, void* out, size_t noutputs) override;
    void clear_state() override;
    size_t response_length() const override;

    struct FASTCONV_LOCAL impl;
    std::unique_ptr<impl> d_impl;
};

using tuner_bank_ccf = tuner_bank<gr_complex>;
using tuner_bank_fcf = tuner_bank<float>;

} // namespace kernel
} // namespace gr::fastconv
