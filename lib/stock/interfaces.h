// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// The virtual functions of each stock interface.

#include "fir/branch_taps.h"
#include "stock/hosting.h"

namespace gr::fastconv::stock {

template <class Host>
class with_taps : public Host
{
public:
    using taps_type = typename Host::our_type::taps_type;

    void set_taps(const taps_type& taps) override
    {
        this->attempt("set_taps", [&] { this->d_ours->set_taps(taps); });
    }

    //! The stock blocks pad them to whole phases.
    taps_type taps() const override
    {
        taps_type all = this->d_ours->taps();
        const size_t phases = this->d_ours->interpolation();
        all.resize((all.size() + phases - 1) / phases * phases);
        return all;
    }
};

template <class Stock, class Ours>
using plain_fir = with_taps<sync_host<Stock, Ours>>;

template <class Stock, class Ours>
class threaded_fir : public plain_fir<Stock, Ours>
{
public:
    void set_nthreads(int n) override
    {
        this->attempt("set_nthreads", [&] { this->d_ours->set_nthreads(n); });
    }
    int nthreads() const override { return this->d_ours->nthreads(); }
};

template <class Stock, class Ours>
class tuner : public plain_fir<Stock, Ours>
{
public:
    void set_center_freq(double frequency) override
    {
        this->attempt("set_center_freq",
                      [&] { this->d_ours->set_center_freq(frequency); });
    }
    double center_freq() const override { return this->d_ours->center_freq(); }
};

template <class Stock, class Ours>
class rational : public with_taps<host<Stock, Ours>>
{
public:
    unsigned interpolation() const override { return this->d_ours->interpolation(); }
    unsigned decimation() const override { return this->d_ours->decimation(); }
};

//! A stock resampler rounds its step to single precision, and its rate follows from that.
template <class Stock, class Ours>
class arbitrary : public host<Stock, Ours>
{
public:
    using taps_type = typename Ours::taps_type;

    void set_taps(const taps_type& taps) override
    {
        this->attempt("set_taps", [&] { this->d_ours->set_taps(taps); });
    }
    void set_rate(float rate) override
    {
        this->attempt("set_rate", [&] { set_step(float(interpolation_rate()) / rate); });
    }
    void set_phase(float phase) override
    {
        this->attempt("set_phase", [&] { this->d_ours->set_phase(phase); });
    }
    std::vector<taps_type> taps() const override { return this->d_ours->taps(); }
    void print_taps() override { this->d_ours->print_taps(); }
    float phase() const override { return this->d_ours->phase(); }
    unsigned taps_per_filter() const override { return this->d_ours->taps_per_filter(); }
    unsigned interpolation_rate() const override
    {
        return this->d_ours->interpolation_rate();
    }
    unsigned decimation_rate() const override { return this->d_ours->decimation_rate(); }
    float fractional_rate() const override { return this->d_ours->fractional_rate(); }
    int group_delay() const override { return this->d_ours->group_delay(); }
    float phase_offset(float freq, float fs) override
    {
        return this->d_ours->phase_offset(freq, fs);
    }

protected:
    void adopt(const std::shared_ptr<Ours>& ours)
    {
        host<Stock, Ours>::adopt(ours);
        set_step(double(ours->decimation_rate()) + ours->fractional_rate());
    }

private:
    void set_step(double phases)
    {
        this->d_ours->set_rate(interpolation_rate() / phases);
    }
};

template <class Stock, class Ours>
class mmse : public host<Stock, Ours>
{
public:
    void set_mu(float mu) override
    {
        this->attempt("set_mu", [&] { this->d_ours->set_mu(mu); });
    }
    void set_resamp_ratio(float ratio) override
    {
        this->attempt("set_resamp_ratio", [&] { this->d_ours->set_resamp_ratio(ratio); });
    }
    float mu() const override { return this->d_ours->mu(); }
    float resamp_ratio() const override { return this->d_ours->resamp_ratio(); }
};

template <class Stock, class Ours>
class iir : public sync_host<Stock, Ours>
{
public:
    using taps_type = typename Ours::taps_type;

    void set_taps(const taps_type& fftaps, const taps_type& fbtaps) override
    {
        this->attempt("set_taps", [&] {
            guest(*this->d_ours).restart_after([&] {
                this->d_ours->set_taps(fftaps, fbtaps);
            });
        });
    }
};

template <class Stock, class Ours>
class single_pole : public sync_host<Stock, Ours>
{
public:
    void set_taps(double alpha) override
    {
        this->attempt("set_taps", [&] { this->d_ours->set_taps(alpha); });
    }
};

template <class Stock, class Ours>
class blocker : public sync_host<Stock, Ours>
{
public:
    int group_delay() override { return this->d_ours->group_delay(); }
};

template <class Host>
class with_branches : public Host
{
public:
    void set_taps(const typename Host::our_type::taps_type& taps) override
    {
        this->attempt("set_taps", [&] { this->d_ours->set_taps(taps); });
    }
    std::vector<std::vector<float>> taps() const override { return this->d_ours->taps(); }
    void print_taps() override { fir::print_rows(taps()); }
};

//! The stock blocks refuse a bad map too.
template <class Host>
class with_map : public with_branches<Host>
{
public:
    void set_channel_map(const std::vector<int>& map) override
    {
        this->d_ours->set_channel_map(map);
    }
    std::vector<int> channel_map() const override { return this->d_ours->channel_map(); }
};

template <class Stock, class Ours>
using vector_bank = with_branches<host<Stock, Ours>>;

template <class Stock, class Ours>
using synthesizer = with_map<sync_host<Stock, Ours>>;

template <class Stock, class Ours>
class channelizer : public with_map<host<Stock, Ours>>
{
protected:
    void adopt(const std::shared_ptr<Ours>& ours)
    {
        host<Stock, Ours>::adopt(ours);
        this->set_tag_propagation_policy(block::TPP_ONE_TO_ONE);
    }
};

} // namespace gr::fastconv::stock
