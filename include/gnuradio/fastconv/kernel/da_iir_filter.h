// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/fixed_point.h>

#include <memory>

namespace gr::fastconv::kernel {

/*!
 * A fixed-point recursion by distributed arithmetic, with the quantised output fed back:
 *
 *     y[n] = Q((sum_k b[k] x[n - k] - sum_{l > 0} a[l] y[n - l]) / a[0])
 *
 * Several rows of b and a make a cascade, with \p out_type between its sections.
 */
class FASTCONV_API da_iir_filter : public filter
{
public:
    using taps_type = std::vector<std::vector<int32_t>>;

    //! Stands for an a[0] of 2^31, which an int32_t cannot hold.
    static constexpr int32_t q31_one = INT32_MIN;

    //! \copydoc gr::fastconv::da_iir_filter::make
    da_iir_filter(const taps_type& b,
                  const taps_type& a,
                  sample_type in_type = sample_type::s16,
                  sample_type out_type = sample_type::s16,
                  rounding_mode rounding = rounding_mode::floor,
                  overflow_mode overflow = overflow_mode::saturate,
                  int out_bits = 0);
    ~da_iir_filter() override;

    //! Each section keeps as many past inputs and outputs as it had and still needs.
    void set_taps(const taps_type& b, const taps_type& a);
    std::pair<taps_type, taps_type> taps() const;

    //! The samples that saturated or wrapped in any section.
    uint64_t overflows() const;

    /*!
     * The tables of all sections, in order. A section's taps are b[0], b[1], ..., -a[1],
     * -a[2], ..., eight to a table, and bit t of an address selects its tap t.
     */
    std::vector<std::vector<int64_t>> tables() const;

private:
    void run(const void* in, size_t ninputs, void* out, size_t noutputs) override;
    void clear_state() override;
    void clear_counters() override;

    struct FASTCONV_LOCAL impl;
    std::unique_ptr<impl> d_impl;
};

} // namespace gr::fastconv::kernel
