// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/arguments.h"
#include "distributed/bit_planes.h"
#include "integer/sliding.h"

namespace gr::fastconv::integer {
namespace {

/*!
 * The engine adds 1 to twice every sample in its window. Where the window reaches before
 * the first sample or past the last, there is none, so the taps that lie there are taken
 * out again.
 */
template <class S>
class odd_levels final : public sliding<S>
{
    using in = typename S::in;

public:
    odd_levels(fir::engine_ptr<S> engine,
               const fir::periodic_taps<int32_t>& h,
               size_t lead)
        : sliding<S>(std::move(engine), h.shape, lead), d_sums_before(1)
    {
        for (const int32_t tap : h.values)
            d_sums_before.push_back(d_sums_before.back() + tap);
    }

    size_t run(const in* x, size_t count, void* sums) override
    {
        return run_between(x, count, false, sums);
    }
    size_t run_silence(const in* zeros, size_t count, void* sums) override
    {
        return run_between(zeros, count, true, sums);
    }

    void clear() override
    {
        sliding<S>::clear();
        d_silence = 0;
    }

private:
    size_t run_between(const in* x, size_t count, bool silent, void* sums)
    {
        const fir::bookmark<in> place = this->place();
        const size_t length = d_sums_before.size() - 1, known = this->known;
        const size_t first =
            this->d_stream.shape().newest_input(place.next_output) - place.past.end();
        const size_t noutputs = sliding<S>::run(x, count, sums);

        for (size_t n = 0; n < noutputs; n++) {
            const size_t arrived = first + n * this->d_stream.shape().inputs + 1;
            const size_t oldest = std::min(known + arrived, length),
                         newest = silent ? std::min(d_silence + arrived, length) : 0;
            if (oldest == length && !silent)
                break;
            static_cast<typename S::out*>(sums)[n] +=
                d_sums_before[oldest] - d_sums_before[newest] - d_sums_before[length];
        }
        d_silence += silent ? count : 0;
        return noutputs;
    }

    std::vector<int64_t> d_sums_before; // of the taps
    size_t d_silence = 0;
};

//! As many taps as a table in registers can take, whole or in slices; with no vector
//! unit, a table in memory.
size_t best_table_bits()
{
    const simd::target unit = simd::active_target();
    return unit == simd::target::avx512   ? 5
           : unit == simd::target::scalar ? 8
                                          : simd::byte_address_bits;
}

class distributed final : public algorithm<distributed>
{
public:
    const size_t table_bits;

    distributed(sample_type in_type, int bits, sample_coding coding, int taps_a_table)
        : table_bits(taps_a_table == 0
                         ? best_table_bits()
                         : in_range("table_bits", taps_a_table, 0, simd::most_table_bits))
    {
        const auto type_bits = int64_t(format_of(in_type).bits);
        input_bits = bits == 0 ? type_bits : in_range("input_bits", bits, 0, type_bits);
        odd = coding == sample_coding::odd;
    }

    template <class S>
    std::unique_ptr<convolution<typename S::in>> make_for(const task& job) const
    {
        constexpr size_t most_mebibytes = 256;
        const size_t entries = job.siblings * ceil_div(job.taps.size(), table_bits) *
                               std::max<size_t>(size_t(1) << table_bits, 8);
        if (const size_t mebibytes = ceil_div(entries * sizeof(int64_t), 1 << 20);
            mebibytes > most_mebibytes)
            refuse("table_bits is {}, so {} taps need {} MiB of tables, but may have at "
                   "most {}",
                   table_bits,
                   job.siblings * job.taps.size(),
                   mebibytes,
                   most_mebibytes);

        const auto h = fir::polyphase(job.taps, 1, job.decimation);
        auto engine = make_bit_planes<S>(h, { input_bits, table_bits, odd });
        if (odd)
            return std::make_unique<odd_levels<S>>(std::move(engine), h, job.lead);
        return std::make_unique<sliding<S>>(std::move(engine), h.shape, job.lead);
    }
};

} // namespace
} // namespace gr::fastconv::integer

namespace gr::fastconv::kernel {

da_fir_filter::da_fir_filter(const integer_taps& taps,
                             const fixed_point& format,
                             int input_bits,
                             sample_coding coding,
                             int table_bits)
    : integer_fir(taps,
                  format,
                  std::make_unique<integer::distributed>(
                      format.in_type, input_bits, coding, table_bits))
{
}

int da_fir_filter::table_bits() const
{
    return int(static_cast<const integer::distributed&>(how()).table_bits);
}

std::vector<std::vector<int64_t>> da_fir_filter::tables() const
{
    const integer_taps current = taps();
    auto all = integer::partial_sums(current.real, table_bits());
    for (auto& table : integer::partial_sums(current.imag, table_bits()))
        all.push_back(std::move(table));
    return all;
}

} // namespace gr::fastconv::kernel
