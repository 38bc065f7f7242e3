// SPDX-License-Identifier: GPL-3.0-or-later
// The adapter in real flowgraphs. The Python tests hold each block to each promise.
#include "harness.h"

#include <gnuradio/blocks/vector_sink.h>
#include <gnuradio/blocks/vector_source.h>
#include <gnuradio/fastconv/filter_bank.h>
#include <gnuradio/fastconv/resampler.h>
#include <gnuradio/top_block.h>

namespace gr::fastconv::qa {
namespace {

tag_t tag_at(uint64_t offset, const char* key, const pmt::pmt_t& value)
{
    tag_t tag;
    tag.offset = offset;
    tag.key = pmt::intern(key);
    tag.value = value;
    return tag;
}

class adapter : public seeded
{
};

CPPUNIT_TEST_FIXTURE(adapter, samples_tags_new_taps_and_the_tail_pass_in_any_chunks)
{
    for (const int most : { 1, 16, 100000 }) {
        const auto before = noise<float>(100), after = noise<float>(90);
        const auto x = noise<gr_complex>(1000);
        std::vector<tag_t> tags;
        for (uint64_t offset = 0; offset < x.size(); offset += 25)
            tags.push_back(tag_at(offset,
                                  offset == 500 ? "h" : "mark",
                                  pmt::init_f32vector(after.size(), after)));

        const auto block = rational_resampler_ccf::make(3, 2, before, 0, true);
        block->set_flush(true);
        block->set_taps_tag("h");
        const auto sink = blocks::vector_sink_c::make();
        const top_block_sptr top = make_top_block("adapter");
        top->connect(blocks::vector_source_c::make(x, false, 1, tags), 0, block, 0);
        top->connect(block, 0, sink, 0);
        top->run(most);

        signal expected = slice(upfirdn(widen(before), widen(x), 3, 2), 0, 750);
        append(expected, slice(upfirdn(widen(after), widen(x), 3, 2), 750));
        assert_close(sink->data(), expected, fir_limit_db);
        CPPUNIT_ASSERT_EQUAL(tags.size(), sink->tags().size());
        for (size_t i = 0; i < tags.size(); i++)
            CPPUNIT_ASSERT_EQUAL((tags[i].offset * 3 + 1) / 2, sink->tags()[i].offset);
    }
}

CPPUNIT_TEST_FIXTURE(adapter, channels_cross_many_ports)
{
    for (const int channels : { 2, 6, 20 }) {
        const auto x = noise<gr_complex>(4000);
        const auto channelizer = channelizer_ccf::make(channels, {}, 2);
        const auto synthesizer = synthesizer_ccf::make(channels, {}, 2);
        const auto sink = blocks::vector_sink_c::make();
        const top_block_sptr top = make_top_block("adapter");
        top->connect(blocks::vector_source_c::make(
                         x, false, 1, { tag_at(120, "mark", pmt::PMT_T) }),
                     0,
                     channelizer,
                     0);
        for (int port = 0; port < channels; port++)
            top->connect(channelizer, port, synthesizer, port);
        top->connect(synthesizer, 0, sink, 0);
        top->run(int(any_scale(500)));

        const size_t delay = 24 * channels;
        assert_close(slice(sink->data(), delay, x.size()),
                     widen(slice(x, 0, x.size() - delay)),
                     -90);
        CPPUNIT_ASSERT_EQUAL(size_t(channels), sink->tags().size());
    }
}

} // namespace
} // namespace gr::fastconv::qa
