// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/iir_filter.h>
#include <gnuradio/fastconv/periodic_block.h>

namespace gr::fastconv {

/*!
 * The block of an IIR kernel, which documents each function. A message or tag holds the
 * arguments of the setter: a tuple of them, or a dictionary by their names.
 */
template <class Kernel>
class FASTCONV_API iir_block : public filter_block
{
public:
    using state_type = typename Kernel::state_type;

    std::vector<gr_complexd> poles() const { return kernel().poles(); }
    bool is_stable() const { return kernel().is_stable(); }
    void set_crossfade(int noutputs) { kernel().set_crossfade(noutputs); }
    int crossfade() const { return kernel().crossfade(); }
    state_type state() const { return kernel().state(); }
    void set_state(const state_type& state) { kernel().set_state(state); }
    int decimation() const { return kernel().decimation(); }

protected:
    using filter_block::filter_block;

    Kernel& kernel() const { return kernel_as<Kernel>(); }

private:
    void apply_taps(const pmt::pmt_t& value) override;
};

//! Second-order sections. See kernel::sos_filter.
template <class T, class TAP_T>
class FASTCONV_API sos_filter : public iir_block<kernel::sos_filter<T, TAP_T>>
{
public:
    using sptr = std::shared_ptr<sos_filter>;
    using taps_type = sections<TAP_T>;

    /*!
     * \brief Makes a recursive filter from second-order sections.
     *
     * \param sos 1 to 4,096 rows of b0 b1 b2 a0 a1 a2, all finite and with no a0 of 0
     * \param decimation keeps one output in this many; 1 to 2^20
     * \throws std::invalid_argument if an argument is out of its range
     */
    static sptr make(const taps_type& sos, int decimation = 1);

    void set_sos(const taps_type& sos) { this->kernel().set_sos(sos); }
    taps_type sos() const { return this->kernel().sos(); }

private:
    using sos_filter::iir_block::iir_block;
};

using sos_filter_ffd = sos_filter<float, double>;
using sos_filter_ccd = sos_filter<gr_complex, double>;
using sos_filter_ccz = sos_filter<gr_complex, gr_complexd>;

//! The stock IIR filter. See kernel::iir_filter.
template <class T, class TAP_T>
class FASTCONV_API iir_filter : public iir_block<kernel::iir_filter<T, TAP_T>>
{
public:
    using sptr = std::shared_ptr<iir_filter>;
    using taps_type = std::vector<TAP_T>;

    /*!
     * \brief Makes a recursive filter from the stock block's arguments.
     *
     * \param fftaps the numerator; 1 to 2^24 finite values
     * \param fbtaps the feedback; up to 2^14 finite values, of which the first is
     *        ignored
     * \param oldstyle whether the feedback is added. Otherwise it is subtracted, as in
     *        SciPy and MATLAB.
     * \throws std::invalid_argument if an argument is out of its range
     */
    static sptr
    make(const taps_type& fftaps, const taps_type& fbtaps, bool oldstyle = true);

    void set_taps(const taps_type& fftaps, const taps_type& fbtaps)
    {
        this->kernel().set_taps(fftaps, fbtaps);
    }
    transfer_function<TAP_T> taps() const { return this->kernel().taps(); }

private:
    using iir_filter::iir_block::iir_block;
};

using iir_filter_ffd = iir_filter<float, double>;
using iir_filter_ccf = iir_filter<gr_complex, float>;
using iir_filter_ccd = iir_filter<gr_complex, double>;
using iir_filter_ccc = iir_filter<gr_complex, gr_complex>;
using iir_filter_ccz = iir_filter<gr_complex, gr_complexd>;

//! A state-space system. See kernel::state_space_filter.
template <class T>
class FASTCONV_API state_space_filter : public iir_block<kernel::state_space_filter<T>>
{
public:
    using sptr = std::shared_ptr<state_space_filter>;

    /*!
     * \brief Makes a recursive filter from a state-space system with one input and one
     * output.
     *
     * \param A N rows of N finite values, for an order N of up to 256
     * \param B N finite values
     * \param C N finite values
     * \param D a finite value
     * \param decimation keeps one output in this many; 1 to 2^20
     * \throws std::invalid_argument if an argument is out of its range
     */
    static sptr make(const std::vector<std::vector<double>>& A,
                     const std::vector<double>& B,
                     const std::vector<double>& C,
                     double D,
                     int decimation = 1);

    void set_matrices(const std::vector<std::vector<double>>& A,
                      const std::vector<double>& B,
                      const std::vector<double>& C,
                      double D)
    {
        this->kernel().set_matrices(A, B, C, D);
    }
    state_space matrices() const { return this->kernel().matrices(); }

private:
    using state_space_filter::iir_block::iir_block;
};

using state_space_filter_ffd = state_space_filter<float>;
using state_space_filter_ccd = state_space_filter<gr_complex>;

//! A periodically time-varying recursion. See kernel::ptv_iir_filter.
template <class T>
class FASTCONV_API ptv_iir_filter
    : public periodic_block<iir_block<kernel::ptv_iir_filter<T>>>
{
public:
    using sptr = std::shared_ptr<ptv_iir_filter>;
    using taps_type = std::vector<std::vector<double>>;

    /*!
     * \brief Makes a recursive filter whose rows of coefficients take turns.
     *
     * \param b P rows of one length, with P from 1 to 65,536 and at most 2^24 finite
     *        values in all
     * \param a P rows of one length, of up to 257 finite values each, with no first
     *        value of 0
     * \throws std::invalid_argument if an argument is out of its range
     */
    static sptr make(const taps_type& b, const taps_type& a);

    void set_taps(const taps_type& b, const taps_type& a)
    {
        this->kernel().set_taps(b, a);
    }
    periodic_recursion taps() const { return this->kernel().taps(); }

private:
    using ptv_iir_filter::periodic_block::periodic_block;
};

using ptv_iir_filter_ffd = ptv_iir_filter<float>;
using ptv_iir_filter_ccd = ptv_iir_filter<gr_complex>;

} // namespace gr::fastconv
