// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// A subclass of a stock interface that owns one of our blocks, and passes everything on
// to it.

#include <gnuradio/fastconv/filter_block.h>

#include <gnuradio/sync_decimator.h>
#include <gnuradio/sync_interpolator.h>

namespace gr::fastconv::stock {

//! What a host needs of the inside of one of our blocks.
class guest
{
public:
    explicit guest(filter_block& block) : d_block(block) {}

    void stand_in() const;
    void run_as(gr::block& host) const;

    //! Makes a \p change and returns to zero state, with no call of work() between.
    void restart_after(const std::function<void()>& change) const;

    //! Filters outside a flowgraph. Returns the number of outputs.
    int work(const gr_vector_const_void_star& in, int ninputs, void* out, int room) const;

private:
    filter_block& d_block;
};

template <class Stock, class Ours>
class host : public Stock
{
public:
    using our_type = Ours;

    bool check_topology(int ninputs, int noutputs) override
    {
        follow_factor();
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
        guest(*d_ours).run_as(*this);
        this->set_fixed_rate(false);
    }

    //! A stock setter takes anything, so a program is not ready for ours to refuse.
    template <class Change>
    void attempt(const char* setter, Change&& change)
    {
        try {
            change();
        } catch (const std::invalid_argument& refusal) {
            internal::say_ignored(d_ours->name(), setter, refusal.what());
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
        return guest(*this->d_ours)
            .work(in, this->fixed_rate_noutput_to_ninput(noutputs), out[0], noutputs);
    }
};

} // namespace gr::fastconv::stock
