// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/fixed_point.h>

#include <memory>

namespace gr::fastconv::kernel {

//! What all exact FIR kernels share. They are run with process_items().
class FASTCONV_API integer_fir : public filter
{
public:
    using taps_type = integer_taps;

    ~integer_fir() override;

    /*!
     * Changes the taps from the next input on. The input history is kept as far back as
     * the former taps reached. Taps that cannot be handled exactly are refused.
     */
    void set_taps(const integer_taps& taps);
    integer_taps taps() const;

    //! The outputs that saturated or wrapped.
    uint64_t overflows() const;

    int decimation() const { return int(rate().decimation); }
    int interpolation() const { return int(rate().interpolation); }
    size_t efficient_call_size() const override;

    //! How the sums are computed; for the library's own use.
    class FASTCONV_LOCAL algorithm;

protected:
    integer_fir(const integer_taps& taps,
                const fixed_point& format,
                std::unique_ptr<algorithm> how);

    const algorithm& how() const;
    integer_method method() const;
    uint128 modulus() const;
    size_t transform_length() const;
    uint64_t clipped() const;

private:
    void run(const void* in, size_t ninputs, void* out, size_t noutputs) override;
    void run_silence(size_t ninputs, void* out, size_t noutputs) override;
    void clear_state() override;
    void clear_counters() override;
    size_t response_length() const override;

    struct FASTCONV_LOCAL impl;
    std::unique_ptr<impl> d_impl;
};

/*!
 * An exact FIR filter. With u the input, and `interpolation - 1` zeros after each sample,
 *
 *     y[n] = Q(sum_k taps[k] u[n * decimation + phase - k] / 2^shift)
 */
class FASTCONV_API ntt_filter : public integer_fir
{
public:
    //! \copydoc gr::fastconv::transform_block::make
    explicit ntt_filter(const integer_taps& taps,
                        const fixed_point& format = {},
                        integer_method method = integer_method::automatic);

    using integer_fir::method;           //!< the one used for large calls
    using integer_fir::modulus;          //!< 0 if there is no transform
    using integer_fir::transform_length; //!< likewise
};

//! Exact cyclic convolution of the taps with each vector, which is as long as they are.
class FASTCONV_API cyclic_convolver : public integer_fir
{
public:
    //! \copydoc gr::fastconv::transform_block::make
    explicit cyclic_convolver(const integer_taps& taps,
                              const fixed_point& format = {},
                              integer_method method = integer_method::automatic);

    using integer_fir::method;
    using integer_fir::modulus;
    using integer_fir::transform_length;
};

//! The integers of ntt_filter, by distributed arithmetic: table look-up on bit planes.
class FASTCONV_API da_fir_filter : public integer_fir
{
public:
    //! \copydoc gr::fastconv::da_fir_filter::make
    explicit da_fir_filter(const integer_taps& taps,
                           const fixed_point& format = {},
                           int input_bits = 0,
                           sample_coding coding = sample_coding::twos,
                           int table_bits = 0);

    using integer_fir::clipped; //!< the samples that were clamped to input_bits

    int table_bits() const;

    /*!
     * Entry a of table g is the sum of taps[g * table_bits + t] over the bits t set in a.
     * The tables of the imaginary parts, if any, follow those of the real parts.
     */
    std::vector<std::vector<int64_t>> tables() const;
};

} // namespace gr::fastconv::kernel
