// SPDX-License-Identifier: GPL-3.0-or-later
#include "probe.h"

#include "exact/cyclic_methods.h"
#include "exact/prime_arithmetic.h"
#include "fir/engines/overlap.h"

namespace gr::fastconv::costs {
namespace {

using narrow = integer::signature<int16_t, int64_t>;

integer::task task_of(const std::vector<int32_t>& taps, size_t input_bits = 16)
{
    return { taps, 1, integer::range::of_bits(input_bits), false };
}

//! By transforms of \p length, or by the direct form if that is 0.
template <class S>
job filtering(size_t ntaps, size_t decimation, size_t length)
{
    const auto taps = noise<int32_t>(ntaps);
    const auto h = fir::polyphase(taps, 1, decimation);
    const integer::prime_arithmetic<S> math(task_of(taps));
    if (length == 0)
        return calls_to<S>(math.make_direct(h), h.shape, 4096 / decimation);
    auto sections = std::make_unique<fir::overlap_save<S>>(math, h, length, nullptr);
    const size_t frames = round_up(4096 / decimation, sections->block_outputs());
    return calls_to<S>(std::move(sections), h.shape, frames);
}

template <class Make>
void add_cyclic(probes& all,
                const char* name,
                Make make,
                size_t length,
                size_t input_bits,
                int32_t largest_tap)
{
    all.push_back({ fmt::format("{}, length {}, {} bits", name, length, input_bits), [=] {
                       auto taps = noise<int32_t>(length);
                       for (int32_t& tap : taps)
                           tap %= largest_tap + 1;
                       const std::shared_ptr method = make(task_of(taps, input_bits));
                       const size_t count = 32 * length;
                       return job{ method->cost(count), [=] {
                                      method->run(
                                          samples<int16_t>(), count, room<int64_t>());
                                  } };
                   } });
}

} // namespace

void add_exact_probes(probes& all)
{
    const auto add = [&](const char* name,
                         auto filter,
                         size_t ntaps,
                         size_t decimation,
                         size_t length) {
        all.push_back(
            { fmt::format(
                  "{}, {} taps by {}, length {}", name, ntaps, decimation, length),
              [=] { return filter(ntaps, decimation, length); } });
    };
    for (const size_t ntaps : { 16, 64, 256 })
        for (const size_t decimation : { 1, 2, 8 }) {
            add("integer", filtering<narrow>, ntaps, decimation, 0);
            add("wide integer",
                filtering<integer::signature<int16_t, int128>>,
                ntaps,
                decimation,
                0);
        }
    for (size_t length = 64; length <= 1 << 17; length *= 2)
        add("prime", filtering<narrow>, length / 4, 1, length);
    for (const size_t length : { 64, 256, 2048 })
        for (const size_t decimation : { 2, 8 })
            add("prime", filtering<narrow>, decimation * length / 4, decimation, length);

    for (const size_t length : { 8, 32, 128, 256 }) {
        add_cyclic(all, "cyclic prime", integer::by_prime<narrow>, length, 16, 16383);
        add_cyclic(all, "fermat", integer::by_fermat<narrow>, length, 16, 16383);
        add_cyclic(all, "fermat", integer::by_fermat<narrow>, length, 16, 1);
    }
    for (const size_t length : { 19, 31, 61, 122 })
        add_cyclic(all, "mersenne", integer::by_mersenne<narrow>, length, 8, 1);
    for (const size_t length : { 4, 12, 60, 360 }) {
        add_cyclic(all, "rectangular", integer::by_rectangular<narrow>, length, 8, 1);
        add_cyclic(
            all, "rectangular", integer::by_rectangular<narrow>, length, 16, 16383);
        add_cyclic(
            all, "rectangular", integer::by_rectangular<narrow>, length, 56, 16383);
    }
}

} // namespace gr::fastconv::costs
