// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// A subclass of a stock interface that owns one of our blocks, and passes everything on
// to it.

#include <gnuradio/fastconv/filter_block.h>

#include <gnuradio/sync_decimator.h>
#include <gnuradio/sync_interpolator.h>

namespace gr::fastconv::stock {

//! GNU Radio's own definition of a function that this library defines too.
void* real_definition(void* function);

template <class Stock, class Ours>
class host : public Stock
{
public:
    using stock_type = Stock;
    using our_type = Ours;

    bool check_topology(int ninputs, int noutputs) override
    {
        return d_ours->check_topology(ninputs, noutputs);
    }
    bool start() override { return d_ours->start(); }
    bool stop() override { return d_ours->stop(); }

    void forecast(int noutputs, gr_vector_int& required) override
    {
        d_ours->forecast(noutputs, required);
    }

    int general_work(int noutputs,
                     gr_vector_int& ninputs,
                     gr_vector_const_void_star& in,
                     gr_vector_void_star& out) override
    {
        follow_factor();
        return d_ours->general_work(noutputs, ninputs, in, out);
    }

protected:
    void adopt(std::shared_ptr<Ours> ours)
    {
        d_ours = std::move(ours);
        internal::stand_in(*d_ours, *this);
        this->set_fixed_rate(false);
    }

    //! A stock setter takes anything, so a program is not ready for ours to refuse.
    template <class Change>
    void attempt(const char* setter, Change&& change)
    {
        try {
            change();
        } catch (const std::invalid_argument& refusal) {
            internal::say_once(d_ours->name() + " ignored " + setter +
                               "(): " + refusal.what());
        }
    }

    //! set_decimation() and set_interpolation() are not virtual, so they are noticed
    //! here.
    void follow_factor()
    {
        if constexpr (std::is_base_of_v<sync_decimator, Stock>) {
            if (const auto factor = int(this->decimation());
                factor != d_ours->decimation())
                attempt("set_decimation", [&] { d_ours->set_decimation(factor); });
        } else if constexpr (std::is_base_of_v<sync_interpolator, Stock>) {
            if (const auto factor = int(this->interpolation());
                factor != d_ours->interpolation())
                attempt("set_interpolation", [&] { d_ours->set_interpolation(factor); });
        }
    }

    std::shared_ptr<Ours> d_ours;
};

//! The scheduler never calls this work(), but a program may. history() is 1.
template <class Stock, class Ours>
class sync_host : public host<Stock, Ours>
{
public:
    int
    work(int noutputs, gr_vector_const_void_star& in, gr_vector_void_star& out) override
    {
        this->follow_factor();
        return internal::work_alone(*this->d_ours,
                                    in[0],
                                    in.size() > 1 ? in[1] : nullptr,
                                    this->fixed_rate_noutput_to_ninput(noutputs),
                                    out[0],
                                    noutputs);
    }
};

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

template <class Host>
typename Host::stock_type::sptr
around(const std::shared_ptr<typename Host::our_type>& ours, const char* template_name)
{
    using Stock = typename Host::stock_type;
    const std::string name = template_name == nullptr
                                 ? ours->name()
                                 : template_name + std::string("<IN_T,OUT_T,TAP_T>");
    if constexpr (std::is_base_of_v<sync_decimator, Stock>)
        return gnuradio::make_block_sptr<complete<Host, sync_decimator>>(
            name, ours, ours->decimation());
    else if constexpr (std::is_base_of_v<sync_interpolator, Stock>)
        return gnuradio::make_block_sptr<complete<Host, sync_interpolator>>(
            name, ours, ours->interpolation());
    else if constexpr (std::is_base_of_v<sync_block, Stock>)
        return gnuradio::make_block_sptr<complete<Host, sync_block>>(name, ours);
    else
        return gnuradio::make_block_sptr<complete<Host, gr::block>>(name, ours);
}

/*!
 * The body of a stock make(). What we refuse goes to GNU Radio's own. The stock blocks
 * that are templates share a name, \p template_name, whatever their types.
 */
template <class Host, class... Arguments>
typename Host::stock_type::sptr make(const char* template_name,
                                     const Arguments&... arguments)
{
    auto declared = &Host::stock_type::make;
    try {
        if (internal::replaces_stock())
            return around<Host>(Host::our_type::make(arguments...), template_name);
    } catch (const std::exception& refusal) {
        internal::say_once(std::string("a filter stays a stock block: ") +
                           refusal.what());
    }
    return reinterpret_cast<decltype(declared)>(
        real_definition(reinterpret_cast<void*>(declared)))(arguments...);
}

} // namespace gr::fastconv::stock
