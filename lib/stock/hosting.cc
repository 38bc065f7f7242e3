// SPDX-License-Identifier: GPL-3.0-or-later
// Puts one of our blocks inside a block of its namesake's class.
#include "blocks/streaming.h"
#include "stock/acceleration.h"
#include "stock/banks.h"
#include "stock/interfaces.h"
#include "stock/names.h"

#include <gnuradio/fastconv/filter.h>

namespace gr::fastconv {
namespace stock {
namespace {

//! The interfaces derive from their \p Base virtually, so the last class must construct
//! it.
template <class Host, class Base>
class complete final : public Host
{
public:
    template <class... Factor>
    complete(const std::string& name,
             const std::shared_ptr<typename Host::our_type>& ours,
             Factor... factor)
        : Base(name, ours->input_signature(), ours->output_signature(), factor...)
    {
        this->adopt(ours);
    }
};

//! The stock blocks that are templates share a name, whatever their types.
std::string stock_name(const std::string& ours)
{
    const std::string family = family_of(ours);
    if (family == "fir_filter")
        return "fir_filter_blk<IN_T,OUT_T,TAP_T>";
    if (family == "interp_fir_filter" || family == "rational_resampler" ||
        family == "freq_xlating_fir_filter")
        return family + "<IN_T,OUT_T,TAP_T>";
#ifdef FASTCONV_MMSE_IS_A_TEMPLATE
    if (family == "mmse_resampler")
        return family;
#endif
    return ours;
}

template <class Host>
block_sptr around(const std::shared_ptr<typename Host::our_type>& ours)
{
    const std::string name = stock_name(ours->name());
    if constexpr (std::is_base_of_v<sync_decimator, Host>)
        return gnuradio::make_block_sptr<complete<Host, sync_decimator>>(
            name, ours, ours->decimation());
    else if constexpr (std::is_base_of_v<sync_interpolator, Host>)
        return gnuradio::make_block_sptr<complete<Host, sync_interpolator>>(
            name, ours, ours->interpolation());
    else if constexpr (std::is_base_of_v<sync_block, Host>)
        return gnuradio::make_block_sptr<complete<Host, sync_block>>(name, ours);
    else
        return gnuradio::make_block_sptr<complete<Host, gr::block>>(name, ours);
}

block_sptr host_for(const std::shared_ptr<filter_block>& ours)
{
#define FASTCONV_HOST_IF_IT_IS(name, host, ...)                                          \
    if (const auto block = std::dynamic_pointer_cast<name>(ours))                        \
        return around<host<gr::filter::name, name>>(block);
    FASTCONV_FOR_STOCK_NAMES(FASTCONV_HOST_IF_IT_IS)
    return ours;
}

} // namespace

void guest::run_as(gr::block& host) const { d_block.d_streaming->set_host(host); }

void guest::stand_in() const
{
    d_block.d_streaming->namesake.stand_in();
    if (const double usual = usual_batch_time(); usual > 0)
        d_block.d_streaming->set_batch_time(usual);
}

void guest::restart_after(const std::function<void()>& change) const
{
    const std::lock_guard guard(d_block.d_streaming->mutex);
    change();
    d_block.d_kernel->reset();
}

int guest::work(const gr_vector_const_void_star& in,
                int ninputs,
                void* out,
                int room) const
{
    return int(d_block.d_streaming->work_alone(in, ninputs, out, room));
}

} // namespace stock

block_sptr internal::stand_in(const std::shared_ptr<filter_block>& ours)
{
    stock::guest(*ours).stand_in();
    return stock::host_for(ours);
}

} // namespace gr::fastconv
