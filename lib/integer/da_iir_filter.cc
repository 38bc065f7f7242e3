// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/kernel/da_iir_filter.h>

#include "core/arguments.h"
#include "integer/formats.h"
#include "integer/tables.h"

#include <array>

namespace gr::fastconv::kernel {
namespace {

constexpr size_t table_bits = 8;
constexpr size_t most_rows = 256, longest_row = 256;

//! Bit b of the index, moved to the bottom of byte b.
constexpr std::array<uint64_t, 256> spread_bits = [] {
    std::array<uint64_t, 256> table{};
    for (size_t index = 0; index < table.size(); index++)
        for (size_t b = 0; b < 8; b++)
            table[index] |= uint64_t(index >> b & 1) << 8 * b;
    return table;
}();

//! One section on one channel.
class section
{
public:
    //! The operands have \p bits bits.
    section(const std::vector<int32_t>& b,
            const std::vector<int32_t>& a,
            size_t bits,
            simd::quantiser q)
        : d_inputs(b.size()),
          d_bytes(bits / 8),
          d_quantiser(q),
          d_operands(b.size() + a.size() - 1)
    {
        std::vector<int64_t> taps(b.begin(), b.end());
        for (size_t l = 1; l < a.size(); l++)
            taps.push_back(-int64_t(a[l]));
        d_tables = integer::partial_sums(taps, table_bits);
    }

    const std::vector<std::vector<int64_t>>& tables() const { return d_tables; }

    template <class Out>
    Out step(int64_t x, bool& overflowed)
    {
        d_operands[0] = x;
        const Out y = d_quantiser.apply<Out>(sum(), overflowed);
        for (size_t i = d_operands.size() - 1; i > 0; i--)
            d_operands[i] = i == d_inputs ? y : d_operands[i - 1];
        return y;
    }

    void clear() { std::fill(d_operands.begin(), d_operands.end(), 0); }

    void continue_from(const section& former)
    {
        const auto past = former.d_operands.begin();
        std::copy_n(past, std::min(d_inputs, former.d_inputs), d_operands.begin());
        std::copy_n(past + former.d_inputs,
                    std::min(d_operands.size() - d_inputs,
                             former.d_operands.size() - former.d_inputs),
                    d_operands.begin() + d_inputs);
    }

private:
    //! Eight bit planes at a time, each with its address in one byte of a word.
    int128 sum() const
    {
        int128 total = 0;
        for (size_t byte = d_bytes; byte-- > 0;) {
            int64_t part = 0;
            for (size_t g = 0; g < d_tables.size(); g++) {
                uint64_t addresses = 0;
                for (size_t i = std::min(d_operands.size(), (g + 1) * table_bits);
                     i-- > g * table_bits;)
                    addresses =
                        addresses << 1 | spread_bits[uint8_t(d_operands[i] >> 8 * byte)];

                const int64_t* const table = d_tables[g].data();
                int64_t planes = byte + 1 == d_bytes ? -table[addresses >> 56]
                                                     : table[addresses >> 56];
                for (size_t plane = 7; plane-- > 0;)
                    planes += planes + table[uint8_t(addresses >> 8 * plane)];
                part += planes;
            }
            total = total * 256 + part;
        }
        return total;
    }

    size_t d_inputs;
    size_t d_bytes;
    simd::quantiser d_quantiser;
    std::vector<int64_t> d_operands; // x[n], x[n - 1], ..., then y[n - 1], y[n - 2], ...
    std::vector<std::vector<int64_t>> d_tables;
};

item_format
checked_output(sample_type in_type, sample_type out_type, overflow_mode overflow)
{
    if (const integer::number_format out = integer::format_of(out_type); out.is_float)
        refuse(
            "out_type is {}, but must be an integer type, since the output is fed back",
            out.name);
    if (overflow == overflow_mode::refuse)
        refuse("overflow is refuse, but must be saturate or wrap, since feedback has no "
               "simple bound");
    return { integer::output_type({ in_type, out_type }, false) };
}

} // namespace

struct da_iir_filter::impl {
    integer::number_format in, out;
    rounding_mode rounding;
    overflow_mode overflow;

    std::mutex setter_mutex; // one setter at a time; held while it prepares
    std::pair<taps_type, taps_type> taps;
    std::vector<section> sections; // each row once for each part of a sample
    uint64_t overflows = 0;

    std::vector<section> prepare(const taps_type& b, const taps_type& a) const
    {
        check_count("b", b.size(), most_rows, "rows");
        if (a.size() != b.size())
            refuse("a has {} rows, but must have {}, as b has", a.size(), b.size());
        std::vector<section> made;
        for (size_t row = 0; row < b.size(); row++) {
            check_count(fmt::format("b[{}]", row), b[row].size(), longest_row);
            check_count(fmt::format("a[{}]", row), a[row].size(), longest_row);
            if (a[row][0] < 1 || size_t(a[row][0]) != ceil_pow2(a[row][0]))
                refuse("a[{}][0] is {}, but must be a power of two", row, a[row][0]);
            const simd::quantiser q =
                integer::make_quantiser(int(ceil_log2(a[row][0])), rounding, overflow);
            made.insert(made.end(),
                        in.parts,
                        section(b[row], a[row], std::max(in.bits, out.bits), q));
        }
        return made;
    }

    template <class In, class Out>
    void run(const In* x, size_t count, Out* y)
    {
        for (size_t n = 0; n < count; n++) {
            bool overflowed = false;
            for (size_t part = 0; part < in.parts; part++) {
                int64_t value = *x++;
                for (size_t i = part; i < sections.size(); i += in.parts)
                    value = sections[i].step<Out>(value, overflowed);
                *y++ = Out(value);
            }
            overflows += overflowed;
        }
    }
};

da_iir_filter::da_iir_filter(const taps_type& b,
                             const taps_type& a,
                             sample_type in_type,
                             sample_type out_type,
                             rounding_mode rounding,
                             overflow_mode overflow)
    : filter({ in_type }, checked_output(in_type, out_type, overflow), {}),
      d_impl(std::make_unique<impl>())
{
    d_impl->in = integer::format_of(in_type);
    d_impl->out = integer::format_of(out_type);
    d_impl->rounding = rounding;
    d_impl->overflow = overflow;
    set_taps(b, a);
}

da_iir_filter::~da_iir_filter() = default;

void da_iir_filter::set_taps(const taps_type& b, const taps_type& a)
{
    const std::lock_guard one_setter(d_impl->setter_mutex);
    std::vector<section> next = d_impl->prepare(b, a);
    d_impl->taps = { b, a };

    const auto guard = lock();
    for (size_t i = 0; i < std::min(next.size(), d_impl->sections.size()); i++)
        next[i].continue_from(d_impl->sections[i]);
    d_impl->sections.swap(next);
}

auto da_iir_filter::taps() const -> std::pair<taps_type, taps_type>
{
    const std::lock_guard no_setter(d_impl->setter_mutex);
    return d_impl->taps;
}

uint64_t da_iir_filter::overflows() const
{
    const auto guard = lock();
    return d_impl->overflows;
}

std::vector<std::vector<int64_t>> da_iir_filter::tables() const
{
    const std::lock_guard no_setter(d_impl->setter_mutex);
    std::vector<std::vector<int64_t>> all;
    for (size_t i = 0; i < d_impl->sections.size(); i += d_impl->in.parts)
        all.insert(all.end(),
                   d_impl->sections[i].tables().begin(),
                   d_impl->sections[i].tables().end());
    return all;
}

void da_iir_filter::run(const void* in, size_t ninputs, void* out, size_t /*noutputs*/)
{
    integer::with_part_type(input_format().type, [&](auto x) {
        integer::with_part_type(output_format().type, [&](auto y) {
            if constexpr (std::is_integral_v<decltype(x * y)> && sizeof(x) <= 4)
                d_impl->run(static_cast<const decltype(x)*>(in),
                            ninputs,
                            static_cast<decltype(y)*>(out));
        });
    });
}

void da_iir_filter::clear_state()
{
    for (section& each : d_impl->sections)
        each.clear();
}

void da_iir_filter::clear_counters() { d_impl->overflows = 0; }

} // namespace gr::fastconv::kernel
