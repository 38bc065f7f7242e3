// SPDX-License-Identifier: GPL-3.0-or-later
// Inputs that are not a plain stream of floats: a radio's own integers, and packets.

#include "fir_job.h"

#include <gnuradio/blocks/add_const_ff.h>
#include <gnuradio/blocks/file_source.h>
#include <gnuradio/blocks/head.h>
#include <gnuradio/blocks/multiply_const.h>
#include <gnuradio/blocks/null_sink.h>
#include <gnuradio/blocks/null_source.h>
#include <gnuradio/blocks/stream_to_tagged_stream.h>
#include <gnuradio/blocks/stream_to_vector.h>
#include <gnuradio/blocks/uchar_to_float.h>
#include <gnuradio/fastconv/filter.h>
#include <gnuradio/fastconv/kernel/tuner_bank.h>
#include <gnuradio/filter/fir_filter_blk.h>
#include <gnuradio/filter/freq_xlating_fir_filter.h>
#include <gnuradio/filter/iir_filter_ccd.h>
#include <gnuradio/filter/interp_fir_filter.h>
#include <gnuradio/top_block.h>

#include <cstdio>

namespace bench {
namespace {

using gr::fastconv::sample_type;
using block_chain = std::vector<gr::basic_block_sptr>;

//! The processor time of running new blocks from `make()` to their end, into a null sink.
contender
whole_run(std::string name, role part, size_t samples, std::function<block_chain()> make)
{
    const auto run = [=] {
        block_chain chain = make();
        chain.push_back(gr::blocks::null_sink::make(sizeof(gr_complex)));
        const gr::top_block_sptr top = gr::make_top_block("bench");
        for (size_t i = 1; i < chain.size(); i++)
            top->connect(chain[i - 1], 0, chain[i], 0);
        top->run();
        return samples;
    };
    return { std::move(name), part, run, true };
}

//! `make(in_type)` gives a kernel. The peer is the one for floats.
template <class Make>
race beside_floats(sample_type type, Make make)
{
    const buffers<gr_complex> floats(large_call, 2 * large_call, 3);
    const buffers<int16_t, gr_complex> integers(2 * large_call, 2 * large_call, 6, 30000);
    return { { kernel_contender("raw", role::ours, make(type), integers, large_call),
               kernel_contender(
                   "fc32", role::peer, make(sample_type::fc32), floats, large_call) } };
}

race tuning_a_file()
{
    constexpr size_t samples = 1 << 25;
    const std::shared_ptr<FILE> file(std::tmpfile(), [](FILE* open) {
        if (open != nullptr)
            std::fclose(open);
    });
    const std::vector<int8_t> bytes = noise<int8_t>(1 << 20, 128);
    for (size_t done = 0; done < 2 * samples; done += bytes.size())
        if (!file || std::fwrite(bytes.data(), bytes.size(), 1, file.get()) != 1)
            throw std::runtime_error("cannot write a temporary file");
    const auto source = [file](size_t item_bytes) {
        return gr::blocks::file_source::make(
            item_bytes, fmt::format("/proc/self/fd/{}", fileno(file.get())).c_str());
    };
    const std::vector<float> taps = designed<float>(193, 8);
    return { { whole_run("ours",
                         role::ours,
                         samples,
                         [=]() -> block_chain {
                             return { source(2),
                                      gr::fastconv::freq_xlating_fir_filter_ccf::make(
                                          8, taps, 0.1, 1, sample_type::cu8) };
                         }),
               whole_run("stock", role::peer, samples, [=]() -> block_chain {
                   return { source(1),
                            gr::blocks::uchar_to_float::make(),
                            gr::blocks::add_const_ff::make(-127.5F),
                            gr::blocks::multiply_const_ff::make(1 / 127.5F),
                            gr::blocks::stream_to_vector::make(sizeof(float), 2),
                            gr::filter::freq_xlating_fir_filter_ccf::make(
                                8, taps, 0.1, 1) };
               }) } };
}

//! Both filters are made of the same \p arguments. The stock one ignores the packets'
//! edges.
template <class Ours, class Stock, class... Arguments>
void add_packets(rows& all, const char* name, bool flush, Arguments... arguments)
{
    constexpr size_t samples = 1 << 22;
    const auto behind_packets = [](const gr::basic_block_sptr& filter) -> block_chain {
        return { gr::blocks::null_source::make(sizeof(gr_complex)),
                 gr::blocks::head::make(sizeof(gr_complex), samples / 100 * 100),
                 gr::blocks::stream_to_tagged_stream::make(
                     sizeof(gr_complex), 1, 100, "packet_len"),
                 filter };
    };
    const auto by_packets = [=] {
        const auto filter = Ours::make(arguments...);
        filter->set_length_tag("packet_len");
        filter->set_flush(flush);
        return behind_packets(filter);
    };
    const auto as_a_stream = [=] { return behind_packets(Stock::make(arguments...)); };
    all.push_back(
        { "packets of 100", name, [=] {
             return race{ { whole_run("ours", role::ours, samples, by_packets),
                            whole_run("stock", role::peer, samples, as_a_stream) } };
         } });
}

} // namespace

void add_input_rows(rows& all)
{
    for (const auto& entry : { std::pair("cu8", sample_type::cu8),
                               std::pair("sc8", sample_type::sc8),
                               std::pair("sc16", sample_type::sc16) }) {
        const auto add = [&](const char* name, auto make) {
            all.push_back(
                { fmt::format("raw {}", entry.first), name, [=, type = entry.second] {
                     return beside_floats(type, make);
                 } });
        };
        const auto decimator = [](int decimation, size_t ntaps) {
            return [=](sample_type type) {
                return std::make_shared<ours::fir_filter_ccf>(
                    decimation,
                    designed<float>(ntaps, decimation),
                    fir_method::automatic,
                    0,
                    type);
            };
        };
        add("filter, 241 taps", decimator(1, 241));
        add("by 8, 193 taps", decimator(8, 193));
        add("by 100, 2401 taps", decimator(100, 2401));
        add("tuner by 8, 193 taps", [](sample_type type) {
            return std::make_shared<ours::freq_xlating_fir_filter_ccf>(
                8, designed<float>(193, 8), 0.1, 1, type);
        });
        add("16 tuners by 40, 481 taps", [](sample_type type) {
            return std::make_shared<ours::tuner_bank_ccf>(40,
                                                          designed<float>(481, 40),
                                                          noise<double>(16, 0.5),
                                                          1,
                                                          gr::fastconv::stop_band::exact,
                                                          type);
        });
    }
    all.push_back({ "raw file", "cu8 through a tuner by 8", tuning_a_file });

    namespace fast = gr::fastconv;
    namespace plain = gr::filter;
    add_packets<fast::fir_filter_ccf, plain::fir_filter_ccf>(
        all, "31 taps", false, 1, noise<float>(31));
    add_packets<fast::fir_filter_ccf, plain::fir_filter_ccf>(
        all, "241 taps", false, 1, noise<float>(241));
    add_packets<fast::fir_filter_ccf, plain::fir_filter_ccf>(
        all, "241 taps, with tails", true, 1, noise<float>(241));
    add_packets<fast::fir_filter_ccf, plain::fir_filter_ccf>(
        all, "by 4, 49 taps", false, 4, noise<float>(49));
    add_packets<fast::interp_fir_filter_ccf, plain::interp_fir_filter_ccf>(
        all, "times 4, 45 taps, with tails", true, 4, noise<float>(45));
    add_packets<fast::iir_filter_ccd, plain::iir_filter_ccd>(
        all,
        "iir of order 2",
        false,
        std::vector{ 0.1, 0.2, 0.1 },
        std::vector{ 1.0, -1.1, 0.5 },
        false);
}

} // namespace bench
