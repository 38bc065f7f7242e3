// SPDX-License-Identifier: GPL-3.0-or-later
#include "integer/exact_filter.h"

#include "core/arguments.h"
#include "integer/phases.h"
#include "simd/samples/accumulate.h"

namespace gr::fastconv::integer {
namespace {

//! The parts of the output are xr hr - xi hi and xi hr + xr hi.
range range_of_output(const integer_taps& taps, range samples, bool complex_samples)
{
    const range by_real = range_of_sum(taps.real, samples),
                by_imag = range_of_sum(taps.imag, samples);
    if (!complex_samples)
        return { std::min(by_real.low, by_imag.low),
                 std::max(by_real.high, by_imag.high) };
    return { by_real.low + std::min(by_imag.low, -by_imag.high),
             by_real.high + std::max(by_imag.high, -by_imag.low) };
}

range range_of_outputs(const integer_taps& taps,
                       const phase_split& split,
                       range samples,
                       bool complex_samples)
{
    range all;
    for (size_t row = 0; row < split.rows(); row++) {
        const range own = range_of_output(
            { split.taps_of(row, taps.real), split.taps_of(row, taps.imag) },
            samples,
            complex_samples);
        all = { std::min(all.low, own.low), std::max(all.high, own.high) };
    }
    return all;
}

template <class Raw>
class typed_exact_filter final : public exact_filter
{
    using in = std::conditional_t<sizeof(Raw) == 4, int32_t, int16_t>;

public:
    typed_exact_filter(const integer_taps& taps,
                       const fixed_point& format,
                       sample_type out_type,
                       const kernel::integer_fir::algorithm& how)
        : d_in_parts(format_of(format.in_type).parts),
          d_out_parts(format_of(out_type).parts),
          d_allowed(
              range::of_bits(how.input_bits > 0 ? how.input_bits : 8 * sizeof(Raw))),
          d_samples(how.odd ? range{ 2 * d_allowed.low + 1, 2 * d_allowed.high + 1 }
                            : d_allowed),
          d_split{ size_t(format.interpolation),
                   size_t(format.decimation),
                   size_t(format.phase) },
          d_output(range_of_outputs(taps, d_split, d_samples, d_in_parts == 2),
                   format,
                   out_type)
    {
        for (const std::vector<int32_t>* part : { &taps.real, &taps.imag })
            for (size_t in_part = 0; in_part < d_in_parts && !part->empty(); in_part++)
                d_products.push_back(make_product(*part, how));

        d_piece = std::min(d_products.front()->about.piece_size,
                           d_products.back()->about.piece_size);
        const size_t most_sums =
            ceil_div(d_piece, d_split.row_decimation()) * d_split.rows();
        d_sum_bytes = (round_up(most_sums, cache_line) + cache_line) *
                      (d_output.is_wide() ? 16 : 8);
        d_planes.resize(d_in_parts * d_piece);
        d_sums.resize((d_products.size() + (d_products.size() < d_out_parts)) *
                      d_sum_bytes);
    }

    void run(const void* samples, size_t nsamples, void* out, counters& counted) override
    {
        const auto* x = static_cast<const Raw*>(samples);
        auto* y = static_cast<std::byte*>(out);
        for (size_t done = 0; done < nsamples; done += d_piece) {
            const size_t count = std::min(d_piece, nsamples - done);
            const in* const planes =
                x == nullptr ? silence() : unpack(x + done * d_in_parts, count, counted);
            size_t noutputs = 0;
            for (size_t i = 0; i < d_products.size(); i++) {
                const in* const plane = planes + i % d_in_parts * d_piece;
                noutputs = x == nullptr
                               ? d_products[i]->run_silence(plane, count, sums<void>(i))
                               : d_products[i]->run(plane, count, sums<void>(i));
            }
            if (d_products.size() == 4)
                d_output.is_wide() ? join_parts<int128>(noutputs)
                                   : join_parts<int64_t>(noutputs);
            counted.overflows.add(
                d_output.write(sums<void>(0),
                               d_out_parts == 2 ? sums<void>(1) : nullptr,
                               noutputs,
                               y),
                d_output.quantiser());
        }
    }

    void clear() override
    {
        for (const auto& product : d_products)
            product->clear();
    }

    void continue_from(const exact_filter& former) override
    {
        for (size_t i = 0; i < d_products.size(); i++)
            d_products[i]->continue_from(*static_cast<const typed_exact_filter&>(former)
                                              .d_products[i % d_in_parts]);
    }

    description about() const override
    {
        const description real = d_products.front()->about,
                          imag = d_products.back()->about;
        return imag.modulus > real.modulus ? imag : real;
    }

private:
    std::unique_ptr<convolution<in>>
    make_product(const std::vector<int32_t>& taps,
                 const kernel::integer_fir::algorithm& how) const
    {
        std::vector<std::unique_ptr<convolution<in>>> rows;
        for (size_t row = 0; row < d_split.rows(); row++)
            rows.push_back(how.make(in(),
                                    { d_split.taps_of(row, taps),
                                      d_split.row_decimation(),
                                      d_samples,
                                      d_output.is_wide(),
                                      d_split.lead(row),
                                      d_split.rows() }));
        if (rows.size() == 1)
            return std::move(rows.front());
        return std::make_unique<interleaved<in>>(
            std::move(rows), d_split.row_decimation(), d_output.is_wide());
    }

    template <class Sum>
    Sum* sums(size_t product)
    {
        return reinterpret_cast<Sum*>(&d_sums[product * d_sum_bytes]);
    }

    const in* silence()
    {
        std::fill(d_planes.begin(), d_planes.end(), 0);
        return d_planes.data();
    }

    const in* unpack(const Raw* x, size_t count, counters& counted)
    {
        if constexpr (std::is_same_v<Raw, in>)
            if (d_in_parts == 1 && d_allowed.high == std::numeric_limits<Raw>::max())
                return x;
        counted.clipped += simd::input_stage<Raw, in>::run(
            x,
            count,
            Raw(d_allowed.low),
            Raw(d_allowed.high),
            d_planes.data(),
            d_in_parts == 2 ? &d_planes[d_piece] : nullptr);
        return d_planes.data();
    }

    //! The products are xr hr, xi hr, xr hi and xi hi. The first two become the output's
    //! parts.
    template <class Sum>
    void join_parts(size_t count)
    {
        Sum* const real = sums<Sum>(0);
        simd::accumulate(sums<Sum>(2), count, sums<Sum>(1));
        std::transform(real, real + count, sums<Sum>(3), real, std::minus<Sum>());
    }

    const size_t d_in_parts;
    const size_t d_out_parts;
    const range d_allowed; // the inputs
    const range d_samples; // what those stand for
    const phase_split d_split;
    const output_stage d_output;
    std::vector<std::unique_ptr<convolution<in>>> d_products;
    size_t d_piece = 0;
    size_t d_sum_bytes = 0;
    aligned_vector<in> d_planes;
    aligned_vector<std::byte> d_sums;
};

} // namespace

std::unique_ptr<exact_filter>
exact_filter::make(const integer_taps& taps,
                   const fixed_point& format,
                   sample_type out_type,
                   const kernel::integer_fir::algorithm& how)
{
    check_count("taps", taps.real.size(), max_taps);
    if (!taps.imag.empty() && taps.imag.size() != taps.real.size())
        refuse("taps has {} imaginary parts, but must have none or {}",
               taps.imag.size(),
               taps.real.size());
    if (!taps.imag.empty() && format_of(out_type).parts == 1)
        refuse("taps are complex, but must be real, as the output is");

    switch (format_of(format.in_type).bits) {
    case 8:
        return std::make_unique<typed_exact_filter<int8_t>>(taps, format, out_type, how);
    case 16:
        return std::make_unique<typed_exact_filter<int16_t>>(taps, format, out_type, how);
    default:
        return std::make_unique<typed_exact_filter<int32_t>>(taps, format, out_type, how);
    }
}

} // namespace gr::fastconv::integer
