// SPDX-License-Identifier: GPL-3.0-or-later
// A program that knows only GNU Radio. It runs each filter block before and after its
// setters, and prints a line of JSON for each run.
#include <gnuradio/blocks/vector_sink.h>
#include <gnuradio/blocks/vector_source.h>
#include <gnuradio/filter/dc_blocker_cc.h>
#include <gnuradio/filter/dc_blocker_ff.h>
#include <gnuradio/filter/fft_filter_ccc.h>
#include <gnuradio/filter/fft_filter_ccf.h>
#include <gnuradio/filter/fft_filter_fff.h>
#include <gnuradio/filter/filter_delay_fc.h>
#include <gnuradio/filter/fir_filter_blk.h>
#include <gnuradio/filter/freq_xlating_fir_filter.h>
#include <gnuradio/filter/hilbert_fc.h>
#include <gnuradio/filter/iir_filter_ccc.h>
#include <gnuradio/filter/iir_filter_ccd.h>
#include <gnuradio/filter/iir_filter_ccf.h>
#include <gnuradio/filter/iir_filter_ccz.h>
#include <gnuradio/filter/iir_filter_ffd.h>
#include <gnuradio/filter/interp_fir_filter.h>
#include <gnuradio/filter/mmse_resampler_cc.h>
#include <gnuradio/filter/mmse_resampler_ff.h>
#include <gnuradio/filter/pfb_arb_resampler_ccc.h>
#include <gnuradio/filter/pfb_arb_resampler_ccf.h>
#include <gnuradio/filter/pfb_arb_resampler_fff.h>
#include <gnuradio/filter/rational_resampler.h>
#include <gnuradio/filter/single_pole_iir_filter_cc.h>
#include <gnuradio/filter/single_pole_iir_filter_ff.h>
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
              << (std::strstr(typeid(made).name(), "fastconv") != nullptr)
              << ", \"whole\": " << std::is_integral_v<Out>;
    print("getters", got);
    print("samples", samples);
    print("tags", places);
    std::cout << "}\n";
}

template <class Block>
getters of_taps(const Block& block)
{
    return { double(block->taps().size()),
             std::real(block->taps()[1]),
             block->relative_rate() };
}

template <class In, class Out, class Tap>
void run_fir_filters()
{
    const auto taps = noise<Tap>(61), others = noise<Tap>(61, 0.5);
    const auto fir = fir_filter_blk<In, Out, Tap>::make(4, taps);
    run<In, Out>(fir, { double(fir->decimation()) });
    fir->set_taps(others);
    fir->set_decimation(3);
    run<In, Out>(fir, of_taps(fir));

    const auto up = interp_fir_filter<In, Out, Tap>::make(3, taps);
    run<In, Out>(up, { double(up->interpolation()) });
    up->set_taps(noise<Tap>(62));
    run<In, Out>(up, of_taps(up));

    const auto designed = rational_resampler<In, Out, Tap>::make(4, 6);
    run<In, Out>(designed,
                 { double(designed->interpolation()), double(designed->decimation()) });
    const auto given = rational_resampler<In, Out, Tap>::make(3, 2, taps);
    given->set_taps(noise<Tap>(62));
    run<In, Out>(given, of_taps(given));
}

template <class In, class Tap>
void run_tuner()
{
    using tuner = freq_xlating_fir_filter<In, complex, Tap>;
    const auto block = tuner::make(4, noise<Tap>(61), 1, 8);
    run<In, complex>(block, { block->center_freq() });
    run<In, complex>(block, of_taps(block));

    const auto retuned = tuner::make(4, noise<Tap>(61), 1, 8);
    retuned->set_center_freq(-2);
    run<In, complex>(retuned, { retuned->center_freq() });
    const auto told = tuner::make(4, noise<Tap>(61), 1, 8);
    told->_post(pmt::intern("freq"), pmt::cons(pmt::intern("freq"), pmt::from_double(3)));
    run<In, complex>(told);
}

template <class Block, class T, class Tap>
void run_fft_filter()
{
    const auto block = Block::make(2, noise<Tap>(61));
    block->set_taps(noise<Tap>(59));
    block->set_nthreads(2);
    run<T, T>(block, { double(block->nthreads()), double(block->taps().size()) });
}

template <class Block, class T, class Tap>
void run_arbitrary()
{
    const auto block = Block::make(0.8F, noise<Tap>(61), 8);
    block->set_taps(noise<Tap>(59));
    block->set_rate(0.4F);
    block->set_phase(2);
    run<T, T>(block,
              { block->phase(),
                double(block->taps_per_filter()),
                double(block->interpolation_rate()),
                double(block->decimation_rate()),
                block->fractional_rate(),
                double(block->group_delay()),
                block->phase_offset(1, 8),
                std::real(block->taps()[1][2]) });
}

template <class Block, class T, class Tap>
void run_iir()
{
    const auto block = Block::make(noise<Tap>(3), { 1, 0.5 }, false);
    run<T, T>(block);
    run<T, T>(block);
    const auto changed = Block::make(noise<Tap>(3), { 1, 0.5 });
    changed->set_taps(noise<Tap>(4), { 1, 0.25 });
    run<T, T>(changed);
}

template <class T, class Mmse, class Blocker, class Pole>
void run_others()
{
    const auto mmse = Mmse::make(0.25F, 1.5F);
    run<T, T>(Mmse::make(0.25F, 1.5F));
    mmse->set_tag_propagation_policy(
        gr::block::TPP_DONT); // Stock's would keep the old ratio.
    mmse->set_mu(0.5F);
    mmse->set_resamp_ratio(0.75F);
    run<T, T>(mmse, { mmse->mu(), mmse->resamp_ratio() });
    const auto steered = Mmse::make(0, 1);
    steered->set_tag_propagation_policy(gr::block::TPP_DONT);
    steered->set_max_noutput_items(4); // Stock would read past its input.
    run<T, T>(steered, {}, { 1.25F, 0.5F, 1.125F });

    const auto blocker = Blocker::make(16, true);
    run<T, T>(blocker, { double(blocker->group_delay()) });
    run<T, T>(blocker);
    const auto pole = Pole::make(0.1);
    pole->set_taps(0.3);
    run<T, T>(pole);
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
    run_fir_filters<complex, complex, complex>();
    run_fir_filters<complex, complex, float>();
    run_fir_filters<float, complex, complex>();
    run_fir_filters<float, float, float>();
    run_fir_filters<float, int16_t, float>();
    run_fir_filters<int16_t, complex, complex>();
    run_tuner<complex, complex>();
    run_tuner<complex, float>();
    run_tuner<float, complex>();
    run_tuner<float, float>();
    run_tuner<int16_t, complex>();
    run_tuner<int16_t, float>();
    run_fft_filter<fft_filter_ccc, complex, complex>();
    run_fft_filter<fft_filter_ccf, complex, float>();
    run_fft_filter<fft_filter_fff, float, float>();
    run_arbitrary<pfb_arb_resampler_ccc, complex, complex>();
    run_arbitrary<pfb_arb_resampler_ccf, complex, float>();
    run_arbitrary<pfb_arb_resampler_fff, float, float>();
    run_iir<iir_filter_ffd, float, double>();
    run_iir<iir_filter_ccf, complex, float>();
    run_iir<iir_filter_ccd, complex, double>();
    run_iir<iir_filter_ccc, complex, complex>();
    run_iir<iir_filter_ccz, complex, gr_complexd>();
    run_others<complex, mmse_resampler_cc, dc_blocker_cc, single_pole_iir_filter_cc>();
    run_others<float, mmse_resampler_ff, dc_blocker_ff, single_pole_iir_filter_ff>();
    run<float, complex>(hilbert_fc::make(65));
    run<float, complex>(filter_delay_fc::make(noise<float>(61)));
    run<float, complex>(filter_delay_fc::make(noise<float>(61)), {}, noise<float>(77));
    call_work();

    // We refuse these. The first stays a stock block, and the second keeps its taps.
    const auto refused = fir_filter_fff::make(1, { NAN, NAN });
    std::cerr << "history " << refused->history() << '\n';
    fir_filter_fff::make(1, { 1 })->set_taps({ NAN });
}
