// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/filter.h>
#include <gnuradio/fastconv/kernel/iir_coefficients.h>

#include <memory>

namespace gr::fastconv::kernel {

/*!
 * What all block-state IIR kernels share. State and arithmetic are in double precision.
 *
 * An unstable filter runs, with a warning. A sample that is not finite spoils its own
 * output, and the filter then restarts from zero state. New coefficients of the same
 * structure keep the state, unless they are faded in.
 */
template <class T, class Coefficients>
class FASTCONV_API iir_base : public typed_filter<T, T>
{
public:
    using state_type =
        std::vector<std::conditional_t<std::is_same_v<T, float>, double, gr_complexd>>;

    ~iir_base() override;

    //! The poles, but for any at the origin. Those of a periodic filter are over one
    //! period.
    std::vector<gr_complexd> poles() const;

    //! Whether all poles lie inside the unit circle; an integrator's does not.
    bool is_stable() const;

    /*!
     * From now on, the output changes linearly to that of new coefficients over \p
     * noutputs outputs; 0 to 2^24. The new filter starts from zero state while the former
     * runs on. A change during a fade waits for its end, and only the latest such change
     * counts.
     */
    void set_crossfade(int noutputs);
    int crossfade() const;

    //! Each kernel says what the values are.
    state_type state() const;
    void set_state(const state_type& state);

    int decimation() const { return int(this->rate().decimation); }

protected:
    iir_base(const Coefficients& coefficients, int decimation);

    void set_coefficients(const Coefficients& coefficients);
    Coefficients coefficients() const;

    //! The row of a time-varying filter that the next input meets.
    size_t next_row() const;
    void set_next_row(int row);

private:
    void run(const void* in, size_t ninputs, void* out, size_t noutputs) override;
    void clear_state() override;

    struct FASTCONV_LOCAL impl;
    std::unique_ptr<impl> d_impl;
};

//! Second-order sections: sosfilt(sos, x), then decimation. The state is SciPy's zi, row
//! by row.
template <class T, class TAP_T>
class FASTCONV_API sos_filter : public iir_base<T, sections<TAP_T>>
{
public:
    using taps_type = sections<TAP_T>;

    //! \copydoc gr::fastconv::sos_filter::make
    explicit sos_filter(const taps_type& sos, int decimation = 1)
        : sos_filter::iir_base(sos, decimation)
    {
    }

    void set_sos(const taps_type& sos) { this->set_coefficients(sos); }
    taps_type sos() const { return this->coefficients(); }
};

using sos_filter_ffd = sos_filter<float, double>;
using sos_filter_ccd = sos_filter<gr_complex, double>;
using sos_filter_ccz = sos_filter<gr_complex, gr_complexd>;

/*!
 * y[n] = sum_k fftaps[k] x[n - k] + sum_{l > 0} fbtaps[l] y[n - l], as the stock filter.
 * Unless \p oldstyle, the second sum is subtracted. fbtaps[0] is ignored.
 *
 * The polynomials are factored into sections, so the state fits only a filter like this
 * one.
 */
template <class T, class TAP_T>
class FASTCONV_API iir_filter : public iir_base<T, transfer_function<TAP_T>>
{
public:
    using taps_type = std::vector<TAP_T>;

    //! \copydoc gr::fastconv::iir_filter::make
    iir_filter(const taps_type& fftaps, const taps_type& fbtaps, bool oldstyle = true)
        : iir_filter::iir_base({ fftaps, fbtaps, oldstyle }, 1), d_oldstyle(oldstyle)
    {
    }

    void set_taps(const taps_type& fftaps, const taps_type& fbtaps)
    {
        this->set_coefficients({ fftaps, fbtaps, d_oldstyle });
    }
    transfer_function<TAP_T> taps() const { return this->coefficients(); }

private:
    const bool d_oldstyle;
};

using iir_filter_ffd = iir_filter<float, double>;
using iir_filter_ccf = iir_filter<gr_complex, float>;
using iir_filter_ccd = iir_filter<gr_complex, double>;
using iir_filter_ccc = iir_filter<gr_complex, gr_complex>;
using iir_filter_ccz = iir_filter<gr_complex, gr_complexd>;

//! With the state z, the output is y = C z + D x, and the next state is A z + B x.
template <class T>
class FASTCONV_API state_space_filter : public iir_base<T, state_space>
{
public:
    //! \copydoc gr::fastconv::state_space_filter::make
    state_space_filter(const std::vector<std::vector<double>>& A,
                       const std::vector<double>& B,
                       const std::vector<double>& C,
                       double D,
                       int decimation = 1)
        : state_space_filter::iir_base({ A, B, C, D }, decimation)
    {
    }

    void set_matrices(const std::vector<std::vector<double>>& A,
                      const std::vector<double>& B,
                      const std::vector<double>& C,
                      double D)
    {
        this->set_coefficients({ A, B, C, D });
    }
    state_space matrices() const { return this->coefficients(); }
};

using state_space_filter_ffd = state_space_filter<float>;
using state_space_filter_ccd = state_space_filter<gr_complex>;

/*!
 * sum_l a[n % P][l] y[n - l] = sum_k b[n % P][k] x[n - k]
 *
 * The state is the past inputs and then the past outputs, each newest first.
 */
template <class T>
class FASTCONV_API ptv_iir_filter : public iir_base<T, periodic_recursion>
{
public:
    using taps_type = std::vector<std::vector<double>>;

    //! \copydoc gr::fastconv::ptv_iir_filter::make
    ptv_iir_filter(const taps_type& b, const taps_type& a)
        : ptv_iir_filter::iir_base({ b, a }, 1)
    {
    }

    void set_taps(const taps_type& b, const taps_type& a)
    {
        this->set_coefficients({ b, a });
    }
    periodic_recursion taps() const { return this->coefficients(); }

    //! The row that the next input meets, from 0 to P - 1.
    int phase() const { return int(this->next_row()); }
    void set_phase(int phase) { this->set_next_row(phase); }
};

using ptv_iir_filter_ffd = ptv_iir_filter<float>;
using ptv_iir_filter_ccd = ptv_iir_filter<gr_complex>;

} // namespace gr::fastconv::kernel
