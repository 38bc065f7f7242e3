// SPDX-License-Identifier: GPL-3.0-or-later
#include "liquid.h"
#include "signals.h"

#include <gnuradio/fastconv/kernel/iir_filter.h>
#include <gnuradio/filter/iir_filter.h>
#include <spdlog/fmt/fmt.h>

namespace bench {
namespace {

//! That of the scalar recursion, in doubles, on real samples. The block form does more.
work recursion_work(size_t order) { return { 2.0 * double(2 * order + 1), 8 }; }

//! A stable low-pass filter, as polynomials.
struct design {
    std::vector<double> b = { 1 }, a = { 1 };

    explicit design(size_t order)
    {
        for (size_t k = 0; k < order / 2; k++) {
            multiply(b, { 0.2, 0.4, 0.2 });
            multiply(a, { 1, -1.4 * std::cos(0.4 + 0.15 * double(k)), 0.49 });
        }
        if (order % 2 == 1) {
            multiply(b, { 0.1, 0.1 });
            multiply(a, { 1, -0.8 });
        }
    }

    static void multiply(std::vector<double>& p, const std::vector<double>& factor)
    {
        std::vector<double> product(p.size() + factor.size() - 1);
        for (size_t i = 0; i < p.size(); i++)
            for (size_t j = 0; j < factor.size(); j++)
                product[i + j] += p[i] * factor[j];
        p = product;
    }
};

template <class T>
contender stock_iir(const design& taps, const buffers<T>& data, size_t call)
{
    using sum = std::conditional_t<std::is_same_v<T, float>, double, gr_complexd>;
    const auto kernel =
        std::make_shared<gr::filter::kernel::iir_filter<T, T, double, sum>>(
            taps.b, taps.a, false);
    return { "stock", role::peer, [=] {
                kernel->filter_n(data.out(), data.in(), long(call));
                return call;
            } };
}

#ifdef HAVE_LIQUID
template <class T, class Create, class Execute, class Destroy>
contender liquid_iir(const design& taps,
                     const buffers<T>& data,
                     size_t call,
                     Create create,
                     Execute execute,
                     Destroy destroy)
{
    std::vector<float> b(taps.b.begin(), taps.b.end()), a(taps.a.begin(), taps.a.end());
    const auto filter = owned(create(b.data(), b.size(), a.data(), a.size()), destroy);
    return { "liquid", role::shown, [=] {
                execute(filter.get(), data.in(), call, data.out());
                return call;
            } };
}
#endif

template <class T>
race against_stock(size_t order, size_t call, size_t offset)
{
    const design taps(order);
    const buffers<T> data(call, call, offset);
    const auto kernel =
        std::make_shared<ours::iir_filter<T, double>>(taps.b, taps.a, false);
    race field{ { kernel_contender("ours", role::ours, kernel, data, call),
                  stock_iir(taps, data, call) },
                recursion_work(order) * (sizeof(T) / 4.0) };
#ifdef HAVE_LIQUID
    if constexpr (std::is_same_v<T, float>)
        field.contenders.push_back(liquid_iir(taps,
                                              data,
                                              call,
                                              iirfilt_rrrf_create,
                                              iirfilt_rrrf_execute_block,
                                              iirfilt_rrrf_destroy));
    else
        field.contenders.push_back(liquid_iir(taps,
                                              data,
                                              call,
                                              iirfilt_crcf_create,
                                              iirfilt_crcf_execute_block,
                                              iirfilt_crcf_destroy));
#endif
    return field;
}

template <class T>
void add_type(rows& all, const std::string& suffix)
{
    for (const size_t order : { 1, 2, 4, 8, 16 })
        all.push_back({ "iir " + suffix, fmt::format("order {}", order), [=] {
                           return against_stock<T>(order, large_call, 0);
                       } });
    for (const size_t order : { 2, 8 })
        all.push_back({ "unaligned 4096 iir " + suffix,
                        fmt::format("order {}", order),
                        [=] { return against_stock<T>(order, 4096, 3); } });
}

race periodic(size_t period)
{
    const design taps(4);
    std::vector<std::vector<double>> b(period, taps.b), a(period, taps.a);
    for (size_t p = 0; p < period; p++)
        b[p][0] += 0.01 * double(p % 10);
    const buffers<float> data(large_call, large_call);
    return { { kernel_contender("ours",
                                role::ours,
                                std::make_shared<ours::ptv_iir_filter_ffd>(b, a),
                                data,
                                large_call),
               stock_iir(taps, data, large_call) },
             recursion_work(4) };
}

const std::vector<std::vector<double>> two_sections(2, { 0.2, 0.4, 0.2, 1, -1.3, 0.49 });

race decimating(int decimation)
{
    const buffers<float> data(large_call, large_call);
    const auto with = [&](const char* name, role part, int factor) {
        return kernel_contender(
            name,
            part,
            std::make_shared<ours::sos_filter_ffd>(two_sections, factor),
            data,
            large_call);
    };
    return { { with("decimating", role::ours, decimation),
               with("all outputs", role::peer, 1) } };
}

//! A response that dies away passes through the denormal numbers.
race dying_response()
{
    constexpr size_t count = 1000000;
    const buffers<float> impulse(count, count, 0, 0), random(count, count);
    impulse.in()[0] = 1;
    const auto kernel = std::make_shared<ours::sos_filter_ffd>(two_sections);
    return { { kernel_contender("impulse", role::ours, kernel, impulse, count),
               kernel_contender("noise", role::peer, kernel, random, count) } };
}

} // namespace

void add_iir_rows(rows& all)
{
    add_type<float>(all, "ffd");
    add_type<gr_complex>(all, "ccd");
    for (const int decimation : { 8, 100 })
        all.push_back({ "decimate iir ffd, order 4",
                        fmt::format("by {}", decimation),
                        [=] { return decimating(decimation); } });
    all.push_back({ "denormals iir", "impulse, then zeros", dying_response });
    for (const size_t period : { 4, 7, 4093 })
        all.push_back({ "ptv iir ffd, order 4", fmt::format("period {}", period), [=] {
                           return periodic(period);
                       } });
}

} // namespace bench
