// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// The virtual functions of each stock interface.

#include "fir/branch_taps.h"
#include "stock/hosting.h"

// Most are passed on as they are.
#define FASTCONV_GETTER(Result, name)                                                    \
    Result name() const override { return this->d_ours->name(); }
#define FASTCONV_SETTER(name, Value)                                                     \
    void name(Value value) override                                                      \
    {                                                                                    \
        this->attempt(#name, [&] { this->d_ours->name(value); });                        \
    }

namespace gr::fastconv::stock {

template <class Host>
struct with_taps : Host {
    using taps_type = typename Host::our_type::taps_type;
    FASTCONV_SETTER(set_taps, const taps_type&)

    //! The stock blocks pad them to whole phases.
    taps_type taps() const override
    {
        taps_type all = this->d_ours->taps();
        all.resize(round_up(all.size(), this->d_ours->interpolation()));
        return all;
    }
};

template <class Host>
struct with_branches : Host {
    using rows = decltype(std::declval<typename Host::our_type>().taps());
    FASTCONV_SETTER(set_taps, const typename Host::our_type::taps_type&)
    FASTCONV_GETTER(rows, taps)
    void print_taps() override { fir::print_rows(taps()); }
};

//! The stock blocks refuse a bad map too.
template <class Host>
struct with_map : with_branches<Host> {
    void set_channel_map(const std::vector<int>& map) override
    {
        this->d_ours->set_channel_map(map);
    }
    FASTCONV_GETTER(std::vector<int>, channel_map)
};

template <class Stock, class Ours>
using plain_fir = with_taps<sync_host<Stock, Ours>>;

template <class Stock, class Ours>
struct threaded_fir : plain_fir<Stock, Ours> {
    FASTCONV_SETTER(set_nthreads, int)
    FASTCONV_GETTER(int, nthreads)
};

template <class Stock, class Ours>
struct tuner : plain_fir<Stock, Ours> {
    FASTCONV_SETTER(set_center_freq, double)
    FASTCONV_GETTER(double, center_freq)
};

template <class Stock, class Ours>
struct rational : with_taps<host<Stock, Ours>> {
    FASTCONV_GETTER(unsigned, interpolation)
    FASTCONV_GETTER(unsigned, decimation)
};

//! A stock resampler rounds its step to single precision, and its rate follows from that.
template <class Stock, class Ours>
struct arbitrary : with_branches<host<Stock, Ours>> {
    void adopt(const std::shared_ptr<Ours>& ours)
    {
        host<Stock, Ours>::adopt(ours);
        set_step(double(ours->decimation_rate()) + ours->fractional_rate());
    }
    void set_rate(float rate) override
    {
        this->attempt("set_rate", [&] { set_step(float(interpolation_rate()) / rate); });
    }
    void set_step(double phases)
    {
        this->d_ours->set_rate(interpolation_rate() / phases);
    }

    FASTCONV_SETTER(set_phase, float)
    FASTCONV_GETTER(float, phase)
    FASTCONV_GETTER(unsigned, taps_per_filter)
    FASTCONV_GETTER(unsigned, interpolation_rate)
    FASTCONV_GETTER(unsigned, decimation_rate)
    FASTCONV_GETTER(float, fractional_rate)
    FASTCONV_GETTER(int, group_delay)
    float phase_offset(float freq, float fs) override
    {
        return this->d_ours->phase_offset(freq, fs);
    }
};

template <class Stock, class Ours>
struct mmse : host<Stock, Ours> {
    FASTCONV_SETTER(set_mu, float)
    FASTCONV_GETTER(float, mu)
    FASTCONV_SETTER(set_resamp_ratio, float)
    FASTCONV_GETTER(float, resamp_ratio)
};

template <class Stock, class Ours>
struct iir : sync_host<Stock, Ours> {
    using taps_type = typename Ours::taps_type;

    void set_taps(const taps_type& fftaps, const taps_type& fbtaps) override
    {
        const auto change = [&] { this->d_ours->set_taps(fftaps, fbtaps); };
        this->attempt("set_taps", [&] { guest(*this->d_ours).restart_after(change); });
    }
};

template <class Stock, class Ours>
struct single_pole : sync_host<Stock, Ours> {
    FASTCONV_SETTER(set_taps, double)
};

template <class Stock, class Ours>
struct blocker : sync_host<Stock, Ours> {
    int group_delay() override { return this->d_ours->group_delay(); }
};

template <class Stock, class Ours>
using vector_bank = with_branches<host<Stock, Ours>>;

template <class Stock, class Ours>
using synthesizer = with_map<sync_host<Stock, Ours>>;

template <class Stock, class Ours>
struct channelizer : with_map<host<Stock, Ours>> {
    void adopt(const std::shared_ptr<Ours>& ours)
    {
        host<Stock, Ours>::adopt(ours);
        this->set_tag_propagation_policy(block::TPP_ONE_TO_ONE);
    }
};

} // namespace gr::fastconv::stock
