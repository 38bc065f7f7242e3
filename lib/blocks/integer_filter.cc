// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/integer_filter.h>

#include "blocks/make_block.h"
#include "distributed/feedback_rows.h"

namespace gr::fastconv {

template <>
struct pmt_reader<integer_taps> {
    static integer_taps read(const pmt::pmt_t& value)
    {
        const std::vector<wide_complex> all = numbers(value);
        const bool complex = std::any_of(
            all.begin(), all.end(), [](wide_complex tap) { return tap.imag() != 0; });
        integer_taps taps;
        for (const wide_complex tap : all) {
            taps.real.push_back(pmt_reader<int32_t>::narrow(tap.real()));
            if (complex)
                taps.imag.push_back(pmt_reader<int32_t>::narrow(tap.imag()));
        }
        return taps;
    }
};

template <class Kernel>
auto transform_block<Kernel>::make(const integer_taps& taps,
                                   const fixed_point& format,
                                   integer_method method) -> sptr
{
    return gnuradio::make_block_sptr<transform_block>(
        std::is_same_v<Kernel, kernel::ntt_filter> ? "ntt_filter" : "cyclic_convolver",
        std::make_unique<Kernel>(taps, format, method));
}

auto da_fir_filter::make(const integer_taps& taps,
                         const fixed_point& format,
                         int input_bits,
                         sample_coding coding,
                         int table_bits) -> sptr
{
    return gnuradio::make_block_sptr<da_fir_filter>(
        "da_fir_filter",
        std::make_unique<kernel::da_fir_filter>(
            taps, format, input_bits, coding, table_bits));
}

auto cic_filter::make(int stages,
                      int decimation,
                      int interpolation,
                      int delay,
                      const fixed_point& format) -> sptr
{
    return gnuradio::make_block_sptr<cic_filter>(
        "cic_filter",
        std::make_unique<kernel::cic_filter>(
            stages, decimation, interpolation, delay, format));
}

auto da_iir_filter::make(const taps_type& b,
                         const taps_type& a,
                         sample_type in_type,
                         sample_type out_type,
                         rounding_mode rounding,
                         overflow_mode overflow,
                         int out_bits) -> sptr
{
    return gnuradio::make_block_sptr<da_iir_filter>(
        "da_iir_filter",
        std::make_unique<kernel::da_iir_filter>(
            b, a, in_type, out_type, rounding, overflow, out_bits));
}

void da_iir_filter::apply_taps(const pmt::pmt_t& value)
{
    const auto given = arguments(value, { "b", "a" });
    set_taps(
        from_pmt<taps_type>(given[0]),
        integer::feedback_rows(from_pmt<std::vector<std::vector<double>>>(given[1])));
}

template class taps_block<kernel::ntt_filter>;
template class taps_block<kernel::cyclic_convolver>;
template class taps_block<kernel::da_fir_filter>;
template class transform_block<kernel::ntt_filter>;
template class transform_block<kernel::cyclic_convolver>;

} // namespace gr::fastconv
