// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/fixed_point.h>

#include <memory>

namespace gr::fastconv::kernel {

/*!
 * An exact cascaded integrator-comb filter. It gives the integers of ntt_filter, for taps
 * that are `stages` boxcars of `decimation * interpolation * delay` ones, convolved. It
 * is run with process_items().
 */
class FASTCONV_API cic_filter : public filter
{
public:
    //! \copydoc gr::fastconv::cic_filter::make
    explicit cic_filter(int stages,
                        int decimation = 1,
                        int interpolation = 1,
                        int delay = 1,
                        const fixed_point& format = {});
    ~cic_filter() override;

    /*!
     * Changes the rate from the next input on, and with it the \p shift if one is given,
     * since the gain changes too. The input history is kept as far back as the former
     * taps reached. The outputs are then timed as at the start of a stream.
     */
    void set_decimation(int decimation, std::optional<int> shift = {});
    void set_interpolation(int interpolation, std::optional<int> shift = {});

    int decimation() const { return int(rate().decimation); }
    int interpolation() const { return int(rate().interpolation); }

    //! The bits that a sum can have beyond those of a sample: log2 of the gain, rounded
    //! up.
    int gain_bits() const;

    //! The outputs that saturated or wrapped.
    uint64_t overflows() const;

private:
    void set_rates(int decimation, int interpolation, std::optional<int> shift);
    void run(const void* in, size_t ninputs, void* out, size_t noutputs) override;
    void clear_state() override;
    void clear_counters() override;
    size_t response_length() const override;

    struct FASTCONV_LOCAL impl;
    std::unique_ptr<impl> d_impl;
};

} // namespace gr::fastconv::kernel
