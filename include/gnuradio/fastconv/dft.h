// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/filter_block.h>
#include <gnuradio/fastconv/kernel/dft.h>

namespace gr::fastconv {

/*!
 * Zooms into a band of each vector's spectrum. See kernel::chirp_z_vcc.
 *
 * The message port `band` takes its two edges.
 */
class FASTCONV_API chirp_z_vcc : public filter_block
{
public:
    using sptr = std::shared_ptr<chirp_z_vcc>;

    /*!
     * \brief Makes a transform that zooms into one band of each vector's spectrum.
     *
     * \param length the samples in an input vector; 1 to 2^22
     * \param points the frequencies in an output vector; 1 to 2^22
     * \param low_freq the first frequency in Hz; any finite value
     * \param high_freq the frequency in Hz one step after the last; any finite value
     * \param sampling_freq the input's sample rate in Hz; positive
     * \throws std::invalid_argument if an argument is out of its range
     */
    static sptr
    make(int length, int points, double low_freq, double high_freq, double sampling_freq);

    void set_band(double low_freq, double high_freq)
    {
        kernel().set_band(low_freq, high_freq);
    }
    std::pair<double, double> band() const { return kernel().band(); }

private:
    using filter_block::filter_block;
    kernel::chirp_z_vcc& kernel() const { return kernel_as<kernel::chirp_z_vcc>(); }
};

//! One frequency of each block of samples, as gr::fft::goertzel_fc. See
//! kernel::goertzel_fc.
class FASTCONV_API goertzel_fc : public filter_block
{
public:
    using sptr = std::shared_ptr<goertzel_fc>;

    /*!
     * \brief Makes a filter that measures one frequency in each block of samples.
     *
     * \param rate the input's sample rate in Hz; positive
     * \param len the samples in a block; 1 to 2^26
     * \param freq the frequency in Hz; any finite value
     * \throws std::invalid_argument if an argument is out of its range
     */
    static sptr make(int rate, int len, double freq);

    void set_freq(double freq) { kernel().set_freq(freq); }
    void set_rate(int rate) { kernel().set_rate(rate); }
    double freq() const { return kernel().freq(); }
    int rate() const { return kernel().sample_rate(); }

private:
    using filter_block::filter_block;
    kernel::goertzel_fc& kernel() const { return kernel_as<kernel::goertzel_fc>(); }
};

} // namespace gr::fastconv
