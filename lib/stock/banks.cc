// SPDX-License-Identifier: GPL-3.0-or-later
#include "stock/banks.h"

#include "banks/vector_filter.h"
#include "blocks/pmt_values.h"
#include "fir/branch_taps.h"

#include <gnuradio/fastconv/kernel/filter_bank.h>

#include <numeric>

namespace gr::fastconv::stock {
namespace {

//! A channelizer whose input item is a sample of each phase.
class from_phases final : public kernel::typed_filter<gr_complex, gr_complex>
{
public:
    const std::unique_ptr<kernel::channelizer_ccf> bank;

    from_phases(int numchans, const std::vector<float>& taps, int decimation)
        : typed_filter({ uint64_t(numchans), uint64_t(decimation) }, numchans, numchans),
          bank(kernel::channelizer_ccf::like_stock(numchans, taps, decimation, {})),
          d_phases(numchans)
    {
    }

    size_t efficient_call_size() const override
    {
        return ceil_div(bank->efficient_call_size(), d_phases);
    }

private:
    void run(const void* in, size_t ninputs, void* out, size_t noutputs) override
    {
        bank->process_items(in, ninputs * d_phases, out, noutputs);
    }
    void clear_state() override { bank->reset(); }
    size_t response_length() const override { return bank->taps().size(); }
    size_t completed_by(size_t ninputs) const override
    {
        return bank->outputs_for(ninputs * d_phases);
    }
    size_t inputs_within(size_t noutputs) const override
    {
        return bank->inputs_for(noutputs) / d_phases;
    }
    size_t outputs_to_end(size_t ninputs) const override
    {
        return bank->outputs_for(ninputs * d_phases + response_length() - 1);
    }

    const size_t d_phases;
};

//! The channels of \p former, with the first ones from \p given.
std::vector<int> updated(std::vector<int> former, const std::vector<int>& given)
{
    for (const int channel : given)
        in_range("a channel of the map", channel, 0, int64_t(former.size()) - 1);
    std::copy_n(given.begin(), std::min(given.size(), former.size()), former.begin());
    return former;
}

} // namespace

std::shared_ptr<pfb_channelizer_ccf>
pfb_channelizer_ccf::make(int numchans, const taps_type& taps, float oversample_rate)
{
    const double decimation = float(numchans) / oversample_rate;
    if (!(std::abs(decimation - std::round(decimation)) <= 1e-5 &&
          decimation <= numchans))
        refuse("oversample_rate is {}, but must be numchans, {}, over a whole number up "
               "to that",
               oversample_rate,
               numchans);
    const auto block = gnuradio::make_block_sptr<pfb_channelizer_ccf>(
        "pfb_channelizer_ccf",
        std::make_unique<from_phases>(
            numchans, coefficients("taps", taps), int(std::round(decimation))),
        ports::input_channels);
    block->set_output_signature(io_signature::make(1, numchans, sizeof(gr_complex)));
    block->d_given_map = block->kernel_as<from_phases>().bank->channel_map();
    return block;
}

void pfb_channelizer_ccf::set_taps(const taps_type& taps)
{
    kernel_as<from_phases>().bank->set_taps(taps);
}

void pfb_channelizer_ccf::apply_taps(const pmt::pmt_t& value)
{
    set_taps(from_pmt<taps_type>(payload(value, "taps")));
}

branch_taps pfb_channelizer_ccf::taps() const
{
    return fir::branch_rows(kernel_as<from_phases>().bank->taps(),
                            input_signature()->max_streams());
}

void pfb_channelizer_ccf::set_channel_map(const std::vector<int>& map)
{
    kernel::channelizer_ccf& bank = *kernel_as<from_phases>().bank;
    bank.set_channel_map(updated(bank.channel_map(), map));
    if (!map.empty())
        d_given_map = map;
}

std::vector<int> pfb_channelizer_ccf::channel_map() const { return d_given_map; }

std::shared_ptr<pfb_synthesizer_ccf>
pfb_synthesizer_ccf::make(int numchans, const taps_type& taps, bool twox)
{
    if (in_range("numchans", numchans, 1, 1 << 15) % 2 == 1 && twox)
        refuse("numchans is {}, but must be even with twox", numchans);
    std::vector<int> map(twox ? 2 * numchans : numchans);
    std::iota(map.begin(), map.end(), 0);
    const auto block = gnuradio::make_block_sptr<pfb_synthesizer_ccf>(
        "pfb_synthesizer_ccf",
        kernel::synthesizer_ccf::like_stock(int(map.size()),
                                            coefficients("taps", taps),
                                            numchans,
                                            { map.begin(), map.begin() + numchans }),
        ports::input_channels);
    block->set_input_signature(io_signature::make(1, numchans, sizeof(gr_complex)));
    block->d_given_map = block->d_map = map;
    block->d_connected = numchans;
    return block;
}

void pfb_synthesizer_ccf::set_taps(const taps_type& taps)
{
    kernel_as<kernel::synthesizer_ccf>().set_taps(taps);
}

void pfb_synthesizer_ccf::apply_taps(const pmt::pmt_t& value)
{
    set_taps(from_pmt<taps_type>(payload(value, "taps")));
}

//! With twox, each branch is shown as its odd taps and then as its even ones.
branch_taps pfb_synthesizer_ccf::taps() const
{
    const size_t branches = interpolation();
    branch_taps rows =
        fir::branch_rows(kernel_as<kernel::synthesizer_ccf>().taps(), branches);
    for (size_t branch = 0; rows.size() < d_map.size(); branch++) {
        rows.push_back(rows[branch]);
        for (size_t k = 0; k < rows[branch].size(); k++)
            rows[k % 2 == 0 ? branch : branches + branch][k] = 0;
    }
    return rows;
}

void pfb_synthesizer_ccf::set_channel_map(const std::vector<int>& map)
{
    const gr::thread::scoped_lock guard(d_setlock);
    d_map = updated(d_map, map);
    if (!map.empty())
        d_given_map = map;
    route();
}

void pfb_synthesizer_ccf::set_interpolation(int interpolation)
{
    in_range(
        "interpolation", interpolation, this->interpolation(), this->interpolation());
}

bool pfb_synthesizer_ccf::check_topology(int ninputs, int noutputs)
{
    const gr::thread::scoped_lock guard(d_setlock);
    d_connected = ninputs;
    route();
    return filter_block::check_topology(ninputs, noutputs);
}

void pfb_synthesizer_ccf::route()
{
    std::vector<int> ports(interpolation(), -1);
    std::vector<bool> is_taken(d_map.size());
    for (int port = d_connected; port-- > 0; is_taken[d_map[port]] = true)
        if (!is_taken[d_map[port]])
            ports[port] = d_map[port];
    kernel_as<kernel::synthesizer_ccf>().set_channel_map(ports);
}

std::shared_ptr<filterbank_vcvcf> filterbank_vcvcf::make(const taps_type& taps)
{
    return gnuradio::make_block_sptr<filterbank_vcvcf>(
        "filterbank_vcvcf", std::make_unique<banks::vector_filter>(taps));
}

void filterbank_vcvcf::set_taps(const taps_type& taps)
{
    kernel_as<banks::vector_filter>().set_taps(taps);
}

void filterbank_vcvcf::apply_taps(const pmt::pmt_t& value)
{
    set_taps(from_pmt<taps_type>(payload(value, "taps")));
}

branch_taps filterbank_vcvcf::taps() const
{
    return kernel_as<banks::vector_filter>().taps();
}

} // namespace gr::fastconv::stock
