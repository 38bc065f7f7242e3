// SPDX-License-Identifier: GPL-3.0-or-later
// A program that knows only GNU Radio. It runs a few filter blocks before and after their
// setters, and prints a line of JSON for each run. python/qa/test_surface.py has them
// all.
#include <gnuradio/blocks/vector_sink.h>
#include <gnuradio/blocks/vector_source.h>
#include <gnuradio/filter/filter_delay_fc.h>
#include <gnuradio/filter/fir_filter_blk.h>
#include <gnuradio/filter/mmse_resampler_cc.h>
#include <gnuradio/filter/pfb_arb_resampler_ccf.h>
#include <gnuradio/top_block.h>

#include <cstring>
#include <iostream>
#include <random>

namespace {

using namespace gr::filter;
using complex = gr_complex;
using getters = std::vector<double>;

template <class T>
std::vector<T> noise(size_t count, double scale = 1)
{
    std::mt19937 generator(count);
    const auto next = [&] { return scale * (double(generator() % 2001) - 1000) / 1000; };
    std::vector<T> values(count);
    for (T& value : values) {
        if constexpr (std::is_arithmetic_v<T>)
            value = T(next());
        else
            value = T{ typename T::value_type(next()), typename T::value_type(next()) };
    }
    return values;
}

template <class Values>
void print(const char* name, const Values& values)
{
    std::cout << ", \"" << name << "\": [";
    for (size_t i = 0; i < values.size(); i++)
        std::cout << (i > 0 ? "," : "") << values[i];
    std::cout << ']';
}

template <class In, class Out>
void run(const gr::block_sptr& block,
         const getters& got = {},
         const std::vector<float>& second = {})
{
    std::vector<gr::tag_t> tags(20);
    for (size_t i = 0; i < tags.size(); i++) {
        tags[i].offset = 100 * i + 1;
        tags[i].key = pmt::intern("mark");
    }
    const auto x = noise<In>(4800, 100);
    const auto source = gr::blocks::vector_source<In>::make(x, false, 1, tags);
    const auto sink = gr::blocks::vector_sink<Out>::make();
    const gr::top_block_sptr top = gr::make_top_block("stock");
    top->connect(source, 0, block, 0);
    if (!second.empty())
        top->connect(gr::blocks::vector_source_f::make(second, true), 0, block, 1);
    top->connect(block, 0, sink, 0);
    block->set_min_output_buffer(
        0, 1 << 16); // Stock resamplers spoil the ends of small ones.
    top->run();

    std::vector<float> samples;
    for (const Out& y : sink->data()) {
        samples.push_back(std::real(y));
        if constexpr (!std::is_arithmetic_v<Out>)
            samples.push_back(y.imag());
    }
    std::vector<std::string> places;
    for (const gr::tag_t& tag : sink->tags())
        places.push_back('"' + pmt::write_string(tag.key) + ' ' +
                         std::to_string(tag.offset) + '"');
    const gr::block& made = *block;
    std::cout << "{\"name\": \"" << block->name() << "\", \"ours\": "
              << (std::strstr(typeid(made).name(), "fastconv") != nullptr);
    print("getters", got);
    print("samples", samples);
    print("tags", places);
    std::cout << "}\n";
}

void run_fir_filter()
{
    const auto fir = fir_filter_ccf::make(4, noise<float>(61));
    run<complex, complex>(fir, { double(fir->decimation()) });
    fir->set_taps(noise<float>(61, 0.5));
    fir->set_decimation(3);
    run<complex, complex>(fir, { fir->taps()[1], fir->relative_rate() });
}

void run_resampler()
{
    const auto block = pfb_arb_resampler_ccf::make(0.731F, noise<float>(61), 8);
    block->set_rate(0.437F);
    run<complex, complex>(block, { block->fractional_rate(), block->phase_offset(1, 8) });
}

void run_with_second_inputs()
{
    const auto steered = mmse_resampler_cc::make(0, 1);
    steered->set_tag_propagation_policy(gr::block::TPP_DONT);
    steered->set_max_noutput_items(4); // Stock would read past its input.
    run<complex, complex>(steered, {}, { 1.25F, 0.5F, 1.125F });
    run<float, complex>(filter_delay_fc::make(noise<float>(61)), {}, noise<float>(77));
}

//! A program may call work() itself.
void call_work()
{
    const auto block = fir_filter_fff::make(2, { 1, 2, 3 });
    std::vector<float> x(block->history() - 1), y(2);
    x.insert(x.end(), { 1, 1, 1, 1 });
    gr_vector_const_void_star in{ x.data() };
    gr_vector_void_star out{ y.data() };
    const int count = block->work(2, in, out);
    run<float, float>(fir_filter_fff::make(1, { 1 }), { double(count), y[0], y[1] });
}

} // namespace

int main()
{
    std::cout.precision(9);
    run_fir_filter();
    run_resampler();
    run_with_second_inputs();
    call_work();

    // We refuse these. The first stays a stock block, and the second keeps its taps.
    const auto refused = fir_filter_fff::make(1, { NAN, NAN });
    std::cerr << "history " << refused->history() << '\n';
    fir_filter_fff::make(1, { 1 })->set_taps({ NAN });
}
