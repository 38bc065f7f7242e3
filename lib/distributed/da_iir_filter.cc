// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/kernel/da_iir_filter.h>

#include "core/arguments.h"
#include "distributed/da_section.h"
#include "distributed/tables.h"
#include "integer/output_stage.h"

namespace gr::fastconv::kernel {
namespace {

using section = integer::da_section;

constexpr size_t table_bits = 8;
constexpr size_t most_rows = 256, longest_row = 256;

item_format
checked_output(sample_type in_type, sample_type out_type, overflow_mode overflow)
{
    if (const integer::number_format out = integer::format_of(out_type);
        out.is_float || out.parts != integer::format_of(in_type).parts) {
        integer::output_type({ in_type }, false);
        refuse("out_type is {}, but must be {}, since the output is fed back as an "
               "integer like the input",
               out.name,
               integer::format_of(in_type).parts == 2 ? "complex (sc8, sc16, sc32, sc64)"
                                                      : "real (s8, s16, s32, s64)");
    }
    if (overflow == overflow_mode::refuse)
        refuse("overflow is refuse, but must be saturate or wrap, since feedback has no "
               "simple bound");
    return { integer::output_type({ in_type, out_type }, false) };
}

} // namespace

struct da_iir_filter::impl {
    integer::number_format in;
    sample_type out_type;
    int out_bits;
    rounding_mode rounding;
    overflow_mode overflow;

    std::mutex setter_mutex; // one setter at a time; held while it prepares
    std::pair<taps_type, taps_type> taps;
    std::vector<section> sections; // each row once for each part of a sample
    integer::overflow_count overflows;

    std::vector<section> prepare(const taps_type& b, const taps_type& a) const
    {
        check_count("b", b.size(), most_rows, "rows");
        if (a.size() != b.size())
            refuse("a has {} rows, but must have {}, as b has", a.size(), b.size());
        std::vector<section> made;
        for (size_t row = 0; row < b.size(); row++) {
            check_count(fmt::format("b[{}]", row), b[row].size(), longest_row);
            check_count(fmt::format("a[{}]", row), a[row].size(), longest_row);
            const int64_t divisor = a[row][0] == q31_one ? int64_t(1) << 31 : a[row][0];
            if (divisor < 1 || size_t(divisor) != ceil_pow2(divisor))
                refuse("a[{}][0] is {}, but must be a power of two", row, divisor);
            const simd::quantiser q = integer::make_quantiser(
                int(ceil_log2(divisor)), rounding, overflow, out_type, out_bits);
            made.insert(made.end(), in.parts, section(b[row], a[row], q));
        }
        return made;
    }

    template <class In, class Out>
    void run(const In* x, size_t count, Out* y)
    {
        const size_t parts = in.parts;
        for (size_t done = 0; done < count; done += section::longest_piece) {
            const size_t size = std::min(section::longest_piece, count - done);
            bool overflowed[section::longest_piece] = {};
            for (size_t part = 0, at = done * parts; part < parts; part++, at++) {
                int64_t* const first = sections[part].inputs(size);
                for (size_t n = 0; n < size; n++)
                    first[n] = x[at + n * parts];
                const int64_t* made =
                    sections[part].run<sizeof(In), Out>(size, overflowed);
                for (size_t i = part + parts; i < sections.size(); i += parts) {
                    std::copy_n(made, size, sections[i].inputs(size));
                    made = sections[i].run<sizeof(Out), Out>(size, overflowed);
                }
                for (size_t n = 0; n < size; n++)
                    y[at + n * parts] = Out(made[n]);
            }
            overflows.add(std::count(overflowed, overflowed + size, true),
                          sections[0].quantiser());
        }
    }
};

da_iir_filter::da_iir_filter(const taps_type& b,
                             const taps_type& a,
                             sample_type in_type,
                             sample_type out_type,
                             rounding_mode rounding,
                             overflow_mode overflow,
                             int out_bits)
    : filter({ in_type }, checked_output(in_type, out_type, overflow), {}),
      d_impl(std::make_unique<impl>())
{
    d_impl->in = integer::format_of(in_type);
    d_impl->out_type = out_type;
    d_impl->out_bits = out_bits;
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
    return d_impl->overflows.total;
}

std::vector<std::vector<int64_t>> da_iir_filter::tables() const
{
    const std::lock_guard no_setter(d_impl->setter_mutex);
    std::vector<std::vector<int64_t>> all;
    const auto& [b, a] = d_impl->taps;
    for (size_t row = 0; row < b.size(); row++) {
        std::vector<int64_t> weights(b[row].begin(), b[row].end());
        for (size_t l = 1; l < a[row].size(); l++)
            weights.push_back(-int64_t(a[row][l]));
        for (std::vector<int64_t>& table : integer::partial_sums(weights, table_bits))
            all.push_back(std::move(table));
    }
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

void da_iir_filter::clear_counters() { d_impl->overflows = {}; }

} // namespace gr::fastconv::kernel
