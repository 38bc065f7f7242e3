// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/iir_filter.h>

#include "blocks/make_block.h"
#include "iir/iir_types.h"

namespace gr::fastconv {
namespace {

using list = std::vector<double>;
using table = std::vector<list>;

template <class T, class TAP_T>
void apply(kernel::sos_filter<T, TAP_T>& filter, const pmt::pmt_t& message)
{
    const pmt::pmt_t value = payload(message, "sos");
    const std::vector<pmt::pmt_t> rows = elements(value);
    if (!rows.empty() && !pmt::is_number(rows[0]))
        return filter.set_sos(from_pmt<sections<TAP_T>>(value));

    // A two-dimensional array arrives as one flat vector.
    const auto flat = from_pmt<std::vector<TAP_T>>(value);
    sections<TAP_T> sos;
    for (size_t first = 0; first < flat.size(); first += 6)
        sos.emplace_back(flat.begin() + first,
                         flat.begin() + std::min(first + 6, flat.size()));
    filter.set_sos(sos);
}

template <class T, class TAP_T>
void apply(kernel::iir_filter<T, TAP_T>& filter, const pmt::pmt_t& message)
{
    const auto given = arguments(message, { "fftaps", "fbtaps" });
    filter.set_taps(from_pmt<std::vector<TAP_T>>(given[0]),
                    from_pmt<std::vector<TAP_T>>(given[1]));
}

template <class T>
void apply(kernel::state_space_filter<T>& filter, const pmt::pmt_t& message)
{
    const auto given = arguments(message, { "A", "B", "C", "D" });
    filter.set_matrices(from_pmt<table>(given[0]),
                        from_pmt<list>(given[1]),
                        from_pmt<list>(given[2]),
                        from_pmt<double>(given[3]));
}

template <class T>
void apply(kernel::ptv_iir_filter<T>& filter, const pmt::pmt_t& message)
{
    const auto given = arguments(message, { "b", "a" });
    filter.set_taps(from_pmt<table>(given[0]), from_pmt<table>(given[1]));
}

} // namespace

template <class Kernel>
void iir_block<Kernel>::apply_taps(const pmt::pmt_t& value)
{
    apply(kernel(), value);
}

template <class T, class TAP_T>
auto sos_filter<T, TAP_T>::make(const taps_type& sos, int decimation) -> sptr
{
    return gnuradio::make_block_sptr<sos_filter>(
        suffixed<T, T, TAP_T>("sos_filter"),
        std::make_unique<kernel::sos_filter<T, TAP_T>>(sos, decimation));
}

template <class T, class TAP_T>
auto iir_filter<T, TAP_T>::make(const taps_type& fftaps,
                                const taps_type& fbtaps,
                                bool oldstyle) -> sptr
{
    return gnuradio::make_block_sptr<iir_filter>(
        suffixed<T, T, TAP_T>("iir_filter"),
        std::make_unique<kernel::iir_filter<T, TAP_T>>(fftaps, fbtaps, oldstyle));
}

template <class T>
auto state_space_filter<T>::make(
    const table& A, const list& B, const list& C, double D, int decimation) -> sptr
{
    return gnuradio::make_block_sptr<state_space_filter>(
        suffixed<T, T, double>("state_space_filter"),
        std::make_unique<kernel::state_space_filter<T>>(A, B, C, D, decimation));
}

template <class T>
auto ptv_iir_filter<T>::make(const taps_type& b, const taps_type& a) -> sptr
{
    return gnuradio::make_block_sptr<ptv_iir_filter>(
        suffixed<T, T, double>("ptv_iir_filter"),
        std::make_unique<kernel::ptv_iir_filter<T>>(b, a));
}

#define FASTCONV_INSTANTIATE(name, sample, coefficients, ...)                            \
    template class iir_block<kernel::name<__VA_ARGS__>>;                                 \
    template class name<__VA_ARGS__>;
FASTCONV_FOR_IIR_TYPES(FASTCONV_INSTANTIATE)

} // namespace gr::fastconv
