// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/fir_filter.h>

#include <gnuradio/fft/window.h>

namespace gr::fastconv::kernel {

/*!
 * A real signal beside its filtered self. With L taps,
 *
 *     y[n] = x[n - floor((L - 1) / 2)] + j sum_k taps[k] x[n - k]
 */
class FASTCONV_API filter_delay_fc : public typed_filter<float, gr_complex>
{
public:
    using taps_type = std::vector<float>;

    //! \copydoc gr::fastconv::filter_delay_fc::make
    explicit filter_delay_fc(const taps_type& taps);
    ~filter_delay_fc() override;

    //! The delay follows their number. The history is kept as far as each part reached.
    void set_taps(const taps_type& taps);
    taps_type taps() const { return d_filter.taps(); }

    //! For the next \p count inputs, the taps meet \p samples instead, which must last so
    //! long.
    void filter_instead(const float* samples, size_t count);

    size_t efficient_call_size() const override { return d_filter.efficient_call_size(); }

private:
    void run(const void* in, size_t ninputs, void* out, size_t noutputs) override;
    void clear_state() override;
    size_t response_length() const override;

    fir_filter_fff d_filter;
    struct FASTCONV_LOCAL delay_line;
    std::unique_ptr<delay_line> d_delay;
    std::mutex d_setter_mutex; // keeps the two in step
    const float* d_other = nullptr;
    size_t d_other_count = 0;
};

//! The analytic signal: filter_delay_fc with the taps of firdes::hilbert().
class FASTCONV_API hilbert_fc : public filter_delay_fc
{
public:
    //! \copydoc gr::fastconv::hilbert_fc::make
    explicit hilbert_fc(int ntaps,
                        fft::window::win_type window = fft::window::WIN_HAMMING,
                        double param = 6.76);
};

} // namespace gr::fastconv::kernel
