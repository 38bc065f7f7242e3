// SPDX-License-Identifier: GPL-3.0-or-later
#include "probe.h"

#include "fir/planning/structure.h"
#include "resampling/phase_rows.h"
#include "tuning/separate_tuners.h"
#include "tuning/shared_tuners.h"

namespace gr::fastconv::costs {
namespace {

using complex = std::complex<float>;

struct rate_change {
    size_t up, down;
};

template <class Sample, class Tap>
class engine_probes
{
    using S = fir::float_signature<Sample, Tap>;
    using taps = fir::periodic_taps<Tap>;
    using engine = fir::engine_ptr<S>;

public:
    engine_probes(probes& all, const char* type) : d_all(all), d_type(type)
    {
        add_direct_forms();
        add_transforms();
        add_low_ranks();
    }

private:
    //! `make(h)` gives the engine, for random taps with \p lags in each phase.
    template <class Make>
    void
    add(const std::string& name, rate_change by, size_t lags, size_t frames, Make make)
    {
        const taps h =
            fir::polyphase(noise<Tap>(lags * std::max(by.up, by.down)), by.up, by.down);
        d_all.push_back({ fmt::format("{} {}, {}/{}, {} lags, {} frames",
                                      d_type,
                                      name,
                                      by.up,
                                      by.down,
                                      lags,
                                      frames),
                          [=] { return calls_to<S>(make(h), h.shape, frames); } });
    }

    void add_direct_forms()
    {
        const auto direct = [](const taps& h) -> engine {
            return std::make_unique<fir::float_direct<S>>(h);
        };
        const auto half_zeros = [](taps h) -> engine {
            for (size_t k = 1; k < h.values.size(); k += 2)
                h.values[k] = 0;
            return std::make_unique<fir::sparse<S>>(h);
        };
        for (const size_t lags : { 4, 7, 12, 15, 20, 27, 31, 36, 48, 64, 100, 200 })
            for (const size_t frames : { 64, 511, 4095 })
                add("direct", { 1, 1 }, lags, frames, direct);
        for (const size_t factor : { 2, 3, 4, 5, 8, 10, 16, 25, 64, 100 })
            for (const size_t lags : { 1, 4, 12, 24, 48 }) {
                add("direct", { 1, factor }, lags, 8192 / factor, direct);
                if (lags >= 12)
                    add("direct", { 1, factor }, lags, 512 / factor, direct);
                if (lags >= 24 && factor <= 8)
                    add("direct", { 1, factor }, lags, 64 / factor, direct);
                if (lags == 4 || lags == 24)
                    add("direct", { factor, 1 }, lags, 8192 / factor, direct);
            }
        for (const size_t lags : { 12, 24, 64 })
            for (const rate_change by : { rate_change{ 1, 1 }, { 1, 2 }, { 1, 4 } })
                add("sparse", by, lags, 4096, half_zeros);
    }

    void add_transforms()
    {
        static const fir::float_arithmetic<S> math;
        const auto add_sections = [&](rate_change by, size_t length, size_t call = 8192) {
            const size_t lags = length / 4 + 1, hop = 3 * length / 4;
            add("overlap-save",
                by,
                lags,
                call < hop ? call : round_up(call / std::max(by.up, by.down), hop),
                [=](const taps& h) -> engine {
                    return std::make_unique<fir::overlap_save<S>>(
                        math, h, length, nullptr);
                });
        };
        for (size_t length = math.lengths().shortest; length <= 1 << 17; length *= 2)
            add_sections({ 1, 1 }, length, std::max<size_t>(8192, length));
        for (const size_t length : { 128, 256, 512, 1024 })
            for (const size_t down : { 1, 2 })
                for (const size_t call : { length / 2, 3 * length / 2, size_t(32768) })
                    add_sections({ 1, down }, length, call);
        for (const size_t factor : { 2, 3, 4, 5, 8, 10, 16, 40 })
            for (const size_t length : { 128, 512 }) {
                add_sections({ 1, factor }, length);
                add_sections({ factor, 1 }, length);
            }
        const size_t least_block = math.lengths().shortest / 2;
        for (const size_t down : { 1, 3, 8 })
            for (const size_t partitions : { 2, 4, 8 })
                for (const size_t frames : { size_t(7), least_block - 1 })
                    add("partitioned",
                        { 1, down },
                        least_block * partitions,
                        frames,
                        [=](const taps& h) -> engine {
                            return std::make_unique<fir::partitioned<S>>(
                                math,
                                h,
                                least_block,
                                math.make_direct(h.head(least_block)));
                        });
        for (const size_t block : { 128, 256, 1024, 4096 })
            for (const size_t partitions : { 2, 4, 8, 16 })
                for (const size_t frames : { block / 4, block - 1, 4 * block - 1 })
                    add("partitioned",
                        { 1, 1 },
                        block * partitions,
                        frames,
                        [=](const taps& h) -> engine {
                            return std::make_unique<fir::partitioned<S>>(
                                math,
                                h,
                                block,
                                std::make_unique<fir::overlap_save<S>>(
                                    math, h.head(block), 2 * block, nullptr));
                        });
    }

    static fir::factors<Tap> any_factors(size_t rank, size_t rows, size_t width)
    {
        return { rank, width, noise<Tap>(rows * rank), noise<Tap>(rank * width) };
    }

    void add_low_ranks()
    {
        for (const size_t factor : { 16, 40, 100, 250 })
            for (const size_t rank : { 4, 8, 12 })
                for (const size_t frames : { 8192 / factor, 1024 / factor }) {
                    const std::string name = fmt::format("rank {}", rank);
                    add(name, { 1, factor }, 24, frames, [=](const taps& h) -> engine {
                        const fir::slicing cut{ h.shape, factor };
                        return std::make_unique<fir::low_rank_decimator<S>>(
                            cut, any_factors(rank, cut.lags(), factor));
                    });
                    add(name, { factor, 1 }, 24, frames, [=](const taps& h) -> engine {
                        return std::make_unique<fir::low_rank_interpolator<S>>(
                            h.shape, any_factors(rank, factor, 24));
                    });
                }
    }

    probes& d_all;
    const char* const d_type;
};

template <class Sample>
job watching(size_t ntaps, size_t count)
{
    const auto levels = std::make_shared<fir::input_levels>(
        fir::input_levels::filter{ ntaps, 1 / double(ntaps), { ntaps, 4 * ntaps } },
        parts<Sample>);
    const auto past = std::make_shared<fir::history<Sample>>(levels->need());
    return { fir::input_levels::cost(ntaps, parts<Sample>, count) + past->cost(count),
             [=] {
                 past->begin_call(samples<Sample>(), count);
                 levels->find_swamped(*past, [](int64_t, int64_t, bool) {});
                 past->end_call();
             } };
}

template <class Sample>
job interpolating(size_t phases, size_t length)
{
    constexpr size_t count = 256;
    using rows_type = resampling::phase_rows<Sample, float>;
    const auto rows = std::make_shared<rows_type>(phases, length, [](size_t, size_t) {
        return resampling::sloped<float>{ 1, 1 };
    });
    const auto times = std::make_shared<aligned_vector<uint64_t>>(count);
    // A step of the golden ratio visits all phases.
    constexpr auto step = uint64_t(0.618034 * 0x1p40), one = uint64_t(1)
                                                             << simd::time_bits;
    return { count * rows_type::cost(phases, length), [=] {
                uint64_t time = times->back() % one;
                for (uint64_t& each : *times)
                    each = time += step;
                rows->apply(samples<Sample>(), 1, times->data(), count, room<Sample>());
            } };
}

struct bank_size {
    size_t channels, decimation, lags, outputs;

    std::vector<float> taps() const { return noise<float>(lags * decimation); }
};

//! `run(tunings, past)` does a call.
template <class Run>
std::function<void()> bank_calls(bank_size size, fir::lookback need, Run run)
{
    const std::vector tunings(
        size.channels, tuning::channel_tuning(tuning::oscillator(tuning::angle_of(0.1))));
    const auto past = std::make_shared<fir::history<complex>>(need);
    return [=] {
        past->begin_call(samples<complex>(), size.outputs * size.decimation);
        run(tunings, *past);
        past->end_call();
    };
}

job separate_tuning(bank_size size)
{
    const auto tuners = std::make_shared<tuning::separate_tuners<complex>>(
        size.taps(), size.decimation, size.channels);
    return { tuners->cost(size.outputs),
             bank_calls(size, tuners->need(), [=](const auto& tunings, auto& past) {
                 tuners->run(
                     tunings, past, past.call_begin(), past.end(), room<complex>());
             }) };
}

job shared_tuning(bank_size size, bool drops)
{
    const tuning::shared_tuners::layout sizes(
        size.lags * size.decimation, size.decimation, size.channels, drops);
    const auto tuners = std::make_shared<tuning::shared_tuners>(sizes, size.taps());
    return { tuners->cost(size.outputs),
             bank_calls(size, tuners->need(), [=](const auto& tunings, auto& past) {
                 tuners->run(tunings,
                             past,
                             past.call_begin() / int64_t(size.decimation),
                             size.outputs,
                             room<complex>());
             }) };
}

template <class Sample>
void add_sample_probes(probes& all, const char* type)
{
    for (const size_t ntaps : { 8, 16, 32, 64, 128, 256, 1024 })
        for (const size_t count : { 63, 511, 4095 })
            all.push_back(
                { fmt::format("{} watch, {} taps, {} inputs", type, ntaps, count),
                  [=] { return watching<Sample>(ntaps, count); } });
    for (const size_t phases : { 32, 1024, 16384 })
        for (const size_t length : { 8, 24, 100 })
            all.push_back(
                { fmt::format("{} any ratio, {} phases of {}", type, phases, length),
                  [=] { return interpolating<Sample>(phases, length); } });
}

} // namespace

void add_float_probes(probes& all)
{
    engine_probes<float, float>(all, "fff");
    engine_probes<complex, float>(all, "ccf");
    engine_probes<complex, complex>(all, "ccc");
    add_sample_probes<float>(all, "real");
    add_sample_probes<complex>(all, "complex");
    for (const size_t channels : { 2, 16, 64 })
        for (const size_t decimation : { 10, 40 })
            for (const size_t lags : { 4, 20 })
                for (const size_t outputs : { 8, 200 }) {
                    const bank_size size{ channels, decimation, lags, outputs };
                    const std::string name =
                        fmt::format("{} tuners by {}, {} lags, {} outputs",
                                    channels,
                                    decimation,
                                    lags,
                                    outputs);
                    all.push_back(
                        { "shared " + name, [=] { return shared_tuning(size, false); } });
                    if (channels == 64)
                        all.push_back({ "dropping " + name,
                                        [=] { return shared_tuning(size, true); } });
                    if (channels < 64)
                        all.push_back({ "separate " + name,
                                        [=] { return separate_tuning(size); } });
                }
}

} // namespace gr::fastconv::costs
