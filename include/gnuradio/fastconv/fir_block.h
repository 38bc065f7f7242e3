// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/filter_block.h>
#include <gnuradio/fastconv/kernel/fir_method.h>

namespace gr::fastconv {

//! A block whose coefficients are one set of taps. The kernel documents each function.
template <class Kernel>
class FASTCONV_API taps_block : public filter_block
{
public:
    using taps_type = typename Kernel::taps_type;

    void set_taps(const taps_type& taps) { kernel().set_taps(taps); }
    taps_type taps() const { return kernel().taps(); }

protected:
    using filter_block::filter_block;
    Kernel& kernel() const { return kernel_as<Kernel>(); }

private:
    void apply_taps(const pmt::pmt_t& value) override;
};

//! The block of a single-precision FIR kernel.
template <class Kernel>
class FASTCONV_API fir_block : public taps_block<Kernel>
{
public:
    void set_crossfade(int noutputs) { this->kernel().set_crossfade(noutputs); }
    int crossfade() const { return this->kernel().crossfade(); }
    fir_method method() const { return this->kernel().method(); }
    size_t block_size() const { return this->kernel().block_size(); }
    int interpolation() const { return int(this->kernel().rate().interpolation); }
    int decimation() const { return int(this->kernel().rate().decimation); }

protected:
    using taps_block<Kernel>::taps_block;
};

} // namespace gr::fastconv
