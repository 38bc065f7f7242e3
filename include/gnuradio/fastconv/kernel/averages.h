// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/filter.h>

#include <memory>

namespace gr::fastconv::kernel {

/*!
 * Takes the local mean off a signal, with linear phase. With A the moving average of D
 * samples, y = x delayed by D - 1, less A A x; or in the long form, x delayed by 2 D - 2,
 * less A A A A x.
 */
template <class T>
class FASTCONV_API dc_blocker : public typed_filter<T, T>
{
public:
    //! \copydoc gr::fastconv::dc_blocker::make
    explicit dc_blocker(int D = 32, bool long_form = true);
    ~dc_blocker() override;

    int group_delay() const { return d_delay; }

private:
    void run(const void* in, size_t ninputs, void* out, size_t noutputs) override;
    void clear_state() override;
    size_t response_length() const override { return 2 * size_t(d_delay) + 1; }

    class FASTCONV_LOCAL average;
    const int d_delay;
    std::vector<average> d_averages;
};

using dc_blocker_cc = dc_blocker<gr_complex>;
using dc_blocker_ff = dc_blocker<float>;

/*!
 * y[n] = alpha x[n] + (1 - alpha) y[n - 1], for each element of a vector, in double
 * precision. A sample that is not finite spoils its own output, and that part of that
 * element then restarts from zero.
 */
template <class T>
class FASTCONV_API single_pole_iir_filter : public typed_filter<T, T>
{
public:
    using taps_type = double;

    //! \copydoc gr::fastconv::single_pole_iir_filter::make
    explicit single_pole_iir_filter(double alpha, int vlen = 1);
    ~single_pole_iir_filter() override;

    //! The latest output is kept.
    void set_taps(double alpha);
    double taps() const;

    //! As in iir_base, but both filters go on from the latest output.
    void set_crossfade(int noutputs);
    int crossfade() const;

private:
    void run(const void* in, size_t ninputs, void* out, size_t noutputs) override;
    void clear_state() override;

    struct FASTCONV_LOCAL impl;
    std::unique_ptr<impl> d_impl;
};

using single_pole_iir_filter_cc = single_pole_iir_filter<gr_complex>;
using single_pole_iir_filter_ff = single_pole_iir_filter<float>;

} // namespace gr::fastconv::kernel
