// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/fir_block.h>
#include <gnuradio/fastconv/kernel/cic_filter.h>
#include <gnuradio/fastconv/kernel/da_iir_filter.h>
#include <gnuradio/fastconv/kernel/integer_fir.h>

namespace gr::fastconv {

//! The block of an exact FIR kernel, which documents each function.
template <class Kernel>
class FASTCONV_API integer_block : public taps_block<Kernel>
{
public:
    uint64_t overflows() const { return this->kernel().overflows(); }
    int decimation() const { return this->kernel().decimation(); }
    int interpolation() const { return this->kernel().interpolation(); }

protected:
    using taps_block<Kernel>::taps_block;
};

//! The block of kernel::ntt_filter or kernel::cyclic_convolver.
template <class Kernel>
class FASTCONV_API transform_block : public integer_block<Kernel>
{
public:
    using sptr = std::shared_ptr<transform_block>;

    /*!
     * \brief Makes an exact FIR filter, or an exact cyclic convolver, which cannot
     * change the rate.
     *
     * \param taps signed integers of up to 32 bits, real or complex; 1 to 2^24 of them,
     *        or to 2^20 in a cyclic convolver
     * \param format the types, the change of rate, and how a sum becomes an output
     * \param method automatic ("auto" in Python), prime or fermat; or direct in a
     *        filter; or mersenne or rectangular in a cyclic convolver. All give the
     *        same integers.
     * \throws std::invalid_argument if an argument is out of its range, or is more than
     *         the method can do, or if the rule for overflow is refuse and some input
     *         could overflow the output
     */
    static sptr make(const integer_taps& taps,
                     const fixed_point& format = {},
                     integer_method method = integer_method::automatic);

    integer_method method() const { return this->kernel().method(); }
    uint128 modulus() const { return this->kernel().modulus(); }
    size_t transform_length() const { return this->kernel().transform_length(); }

private:
    using integer_block<Kernel>::integer_block;
};

using ntt_filter = transform_block<kernel::ntt_filter>;
using cyclic_convolver = transform_block<kernel::cyclic_convolver>;

//! An exact FIR filter by table look-up. See kernel::da_fir_filter.
class FASTCONV_API da_fir_filter : public integer_block<kernel::da_fir_filter>
{
public:
    using sptr = std::shared_ptr<da_fir_filter>;

    /*!
     * \brief Makes an exact FIR filter that looks its sums up in tables.
     *
     * \param taps signed integers of up to 32 bits, real or complex; 1 to 2^24 of them
     * \param format the types, the change of rate, and how a sum becomes an output
     * \param input_bits the width of a sample in two's complement, up to that of the
     *        input type; 0 means that width. Samples outside it are clamped and
     *        counted.
     * \param coding twos, or odd if a sample v stands for 2 v + 1
     * \param table_bits the taps for each table, up to 24; 0 lets the filter choose.
     *        The tables may take up to 256 MiB.
     * \throws std::invalid_argument if an argument is out of its range, or if the rule
     *         for overflow is refuse and some input could overflow the output
     */
    static sptr make(const integer_taps& taps,
                     const fixed_point& format = {},
                     int input_bits = 0,
                     sample_coding coding = sample_coding::twos,
                     int table_bits = 0);

    uint64_t clipped() const { return kernel().clipped(); }
    int table_bits() const { return kernel().table_bits(); }
    std::vector<std::vector<int64_t>> tables() const { return kernel().tables(); }

private:
    using integer_block::integer_block;
};

//! An exact cascaded integrator-comb filter. kernel::cic_filter documents each function.
class FASTCONV_API cic_filter : public filter_block
{
public:
    using sptr = std::shared_ptr<cic_filter>;

    /*!
     * \brief Makes an exact CIC decimator or interpolator.
     *
     * \param stages the number of integrators, and of combs; 1 to 128
     * \param decimation keeps one output in this many; 1 to 2^20
     * \param interpolation the outputs for each input; 1 to 2^20. Either this or the
     *        decimation must be 1.
     * \param delay the differential delay of each comb; from 1, while there are at most
     *        2^24 taps
     * \param format the types, and how a sum becomes an output. Its own rates must stay
     *        1.
     * \throws std::invalid_argument if an argument is out of its range, if the sums
     *         could need more than 128 bits, or if the rule for overflow is refuse and
     *         some input could overflow the output
     */
    static sptr make(int stages,
                     int decimation = 1,
                     int interpolation = 1,
                     int delay = 1,
                     const fixed_point& format = {});

    void set_decimation(int decimation, std::optional<int> shift = {})
    {
        change_rate([&] { kernel().set_decimation(decimation, shift); });
    }
    void set_interpolation(int interpolation, std::optional<int> shift = {})
    {
        change_rate([&] { kernel().set_interpolation(interpolation, shift); });
    }
    int decimation() const { return kernel().decimation(); }
    int interpolation() const { return kernel().interpolation(); }
    int gain_bits() const { return kernel().gain_bits(); }
    uint64_t overflows() const { return kernel().overflows(); }

private:
    using filter_block::filter_block;

    kernel::cic_filter& kernel() const { return kernel_as<kernel::cic_filter>(); }
};

//! A fixed-point recursion by table look-up. See kernel::da_iir_filter.
class FASTCONV_API da_iir_filter : public filter_block
{
public:
    using sptr = std::shared_ptr<da_iir_filter>;
    using taps_type = kernel::da_iir_filter::taps_type;

    /*!
     * \brief Makes a fixed-point recursive filter that looks its sums up in tables.
     *
     * \param b the numerator of each section; up to 256 rows of up to 256 integers
     * \param a the denominator of each section, likewise. Each begins with a power of
     *        two up to 2^31, which C++ writes as q31_one.
     * \param in_type s8, s16, s32, sc8, sc16 or sc32
     * \param out_type an integer type that is complex if the input is; also the type
     *        between sections
     * \param rounding floor, half_up or half_even
     * \param overflow saturate or wrap
     * \param out_bits the width at which overflow is judged in every section, up to
     *        that of out_type; 0 means that width
     * \throws std::invalid_argument if an argument is out of its range
     */
    static sptr make(const taps_type& b,
                     const taps_type& a,
                     sample_type in_type = sample_type::s16,
                     sample_type out_type = sample_type::s16,
                     rounding_mode rounding = rounding_mode::floor,
                     overflow_mode overflow = overflow_mode::saturate,
                     int out_bits = 0);

    void set_taps(const taps_type& b, const taps_type& a) { kernel().set_taps(b, a); }
    std::pair<taps_type, taps_type> taps() const { return kernel().taps(); }
    uint64_t overflows() const { return kernel().overflows(); }
    std::vector<std::vector<int64_t>> tables() const { return kernel().tables(); }

private:
    using filter_block::filter_block;

    kernel::da_iir_filter& kernel() const { return kernel_as<kernel::da_iir_filter>(); }
    void apply_taps(const pmt::pmt_t& value) override;
};

} // namespace gr::fastconv
