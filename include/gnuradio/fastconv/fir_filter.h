// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/fir_block.h>
#include <gnuradio/fastconv/kernel/fir_filter.h>

namespace gr::fastconv {

//! y[n] = sum_k taps[k] x[n * decimation - k]. See kernel::fir_filter.
template <class IN_T, class OUT_T, class TAP_T>
class FASTCONV_API fir_filter : public fir_block<kernel::fir_filter<IN_T, OUT_T, TAP_T>>
{
public:
    using sptr = std::shared_ptr<fir_filter>;

    /*!
     * \brief Makes a decimating FIR filter.
     *
     * \param decimation keeps one output in this many; 1 to 2^20, or to 2^14 if the
     *        method names a transform
     * \param taps 1 to 2^24 finite values
     * \param method automatic ("auto" in Python), direct, overlap_save, overlap_add or
     *        partitioned. All give the same samples, with no added delay.
     * \param block_size a hint for the new inputs in each transform, up to 2^24; 0 lets
     *        the filter choose. With the method partitioned, it is the size of uniform
     *        partitions.
     * \param in_type with complex input only: fc32, or a radio's own pairs of integers,
     *        cu8, sc8 or sc16, which are scaled so that their full scale is 1
     * \throws std::invalid_argument if an argument is out of its range
     */
    static sptr make(int decimation,
                     const std::vector<TAP_T>& taps,
                     fir_method method = fir_method::automatic,
                     int block_size = 0,
                     sample_type in_type = sample_type_of<IN_T>);

    void set_decimation(int decimation)
    {
        this->change_rate([&] { this->kernel().set_decimation(decimation); });
    }

private:
    using fir_filter::fir_block::fir_block;
};

using fir_filter_ccc = fir_filter<gr_complex, gr_complex, gr_complex>;
using fir_filter_ccf = fir_filter<gr_complex, gr_complex, float>;
using fir_filter_fcc = fir_filter<float, gr_complex, gr_complex>;
using fir_filter_fff = fir_filter<float, float, float>;
using fir_filter_fsf = fir_filter<float, int16_t, float>;
using fir_filter_scc = fir_filter<int16_t, gr_complex, gr_complex>;

//! The automatic FIR filter, under its other stock name. See kernel::fft_filter.
template <class IN_T, class OUT_T, class TAP_T>
class FASTCONV_API fft_filter : public fir_block<kernel::fft_filter<IN_T, OUT_T, TAP_T>>
{
public:
    using sptr = std::shared_ptr<fft_filter>;

    /*!
     * \brief Makes an FIR filter that chooses its own method, and can use several
     * threads.
     *
     * \param decimation keeps one output in this many; 1 to 2^20
     * \param taps 1 to 2^24 finite values
     * \param nthreads the threads that share a large call; 1 to 256. The output is the
     *        same for any number.
     * \throws std::invalid_argument if an argument is out of its range
     */
    static sptr make(int decimation, const std::vector<TAP_T>& taps, int nthreads = 1);

    void set_decimation(int decimation)
    {
        this->change_rate([&] { this->kernel().set_decimation(decimation); });
    }
    void set_nthreads(int nthreads) { this->kernel().set_nthreads(nthreads); }
    int nthreads() const { return this->kernel().nthreads(); }

private:
    using fft_filter::fir_block::fir_block;
};

using fft_filter_ccc = fft_filter<gr_complex, gr_complex, gr_complex>;
using fft_filter_ccf = fft_filter<gr_complex, gr_complex, float>;
using fft_filter_fff = fft_filter<float, float, float>;

} // namespace gr::fastconv
