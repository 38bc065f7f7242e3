// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/filter.h>

#include <memory>

namespace gr::fastconv::kernel {

/*!
 * The spectrum of each vector at evenly spaced frequencies in any band, by convolution:
 *
 *     y[k] = sum_n x[n] exp(-2 pi j f[k] n / sampling_freq),
 *     f[k] = low_freq + k (high_freq - low_freq) / points
 */
class FASTCONV_API chirp_z_vcc : public typed_filter<gr_complex, gr_complex>
{
public:
    //! \copydoc gr::fastconv::chirp_z_vcc::make
    chirp_z_vcc(
        int length, int points, double low_freq, double high_freq, double sampling_freq);
    ~chirp_z_vcc() override;

    //! From the next vector on.
    void set_band(double low_freq, double high_freq);
    std::pair<double, double> band() const;

private:
    void run(const void* in, size_t ninputs, void* out, size_t noutputs) override;
    void clear_state() override {}

    const double d_sampling_freq;
    struct FASTCONV_LOCAL plan;
    std::unique_ptr<plan> d_plan;
};

/*!
 * One frequency of each block of \p len samples. With w = 2 pi freq / rate,
 *
 *     y[m] = sum_n x[m len + n] exp(j w (len - n)) / len
 */
class FASTCONV_API goertzel_fc : public typed_filter<float, gr_complex>
{
public:
    //! \copydoc gr::fastconv::goertzel_fc::make
    goertzel_fc(int rate, int len, double freq);
    ~goertzel_fc() override;

    // A change applies to the whole of the block that is being gathered.
    void set_freq(double freq);
    void set_rate(int rate);
    double freq() const;
    int sample_rate() const;

private:
    void run(const void* in, size_t ninputs, void* out, size_t noutputs) override;
    void clear_state() override;

    struct FASTCONV_LOCAL impl;
    std::unique_ptr<impl> d_impl;
};

} // namespace gr::fastconv::kernel
