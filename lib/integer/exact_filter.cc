// SPDX-License-Identifier: GPL-3.0-or-later
#include "integer/exact_filter.h"

#include "core/arguments.h"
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
          d_out_type(out_type),
          d_out_parts(format_of(out_type).parts),
          d_allowed(range::of_bits(how.input_bits > 0 ? how.input_bits : 8 * sizeof(Raw)))
    {
        const range samples =
            how.odd ? range{ 2 * d_allowed.low + 1, 2 * d_allowed.high + 1 } : d_allowed;
        const range sums = range_of_output(taps, samples, d_in_parts == 2);
        d_quantiser = quantiser_for(sums, format, out_type);
        // A narrow sum leaves room for rounding, and for what its parts overshoot.
        d_wide = sums.magnitude() >= int128(1) << 60;

        for (const std::vector<int32_t>* part : { &taps.real, &taps.imag })
            for (size_t in_part = 0; in_part < d_in_parts && !part->empty(); in_part++)
                d_products.push_back(how.make(
                    in(), { *part, size_t(format.decimation), samples, d_wide }));

        d_piece = about().piece_size;
        d_sum_bytes =
            (round_up(d_piece / format.decimation + 1, cache_line) + cache_line) *
            (d_wide ? 16 : 8);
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
            counted.overflows +=
                d_wide ? finish<int128>(noutputs, y) : finish<int64_t>(noutputs, y);
            y += noutputs * item_format{ d_out_type }.bytes();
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

    //! The products are xr hr, xi hr, xr hi and xi hi, of those that exist. Returns the
    //! overflows.
    template <class Sum>
    size_t finish(size_t count, std::byte* y)
    {
        Sum *const real = sums<Sum>(0), *const imag =
                                            d_out_parts == 2 ? sums<Sum>(1) : nullptr;
        if (d_products.size() == 4) {
            simd::accumulate(sums<Sum>(2), count, imag);
            std::transform(real, real + count, sums<Sum>(3), real, std::minus<Sum>());
        }
        return with_part_type(d_out_type, [&](auto part) {
            using out = decltype(part);
            return simd::output_stage<out>::run(
                d_quantiser, real, imag, count, reinterpret_cast<out*>(y));
        });
    }

    const size_t d_in_parts;
    const sample_type d_out_type;
    const size_t d_out_parts;
    const range d_allowed;
    simd::quantiser d_quantiser;
    bool d_wide = false;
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
