// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "integer/convolution.h"

namespace gr::fastconv::integer {

//! What a convolution along a stream hands to the next, whatever the width of their sums.
template <class In>
class sliding_base : public convolution<In>
{
public:
    virtual fir::bookmark<In> place() const = 0;
    virtual size_t memory() const = 0;

    //! The latest inputs that count as samples. Older ones count as nothing.
    size_t known = 0;
};

//! An FIR engine on a stream.
template <class S>
class sliding : public sliding_base<typename S::in>
{
    using in = typename S::in;

public:
    sliding(fir::engine_ptr<S> engine, const fir::frame_shape& shape, size_t lead)
        : d_stream(std::move(engine), shape, lead)
    {
        d_stream.clear();
        this->about.piece_size = d_stream.piece_size();
        this->about.transform_length = d_stream.describe().transform_length;
    }

    size_t run(const in* x, size_t count, void* sums) override
    {
        const size_t noutputs = d_stream.outputs_for(count);
        d_stream.run(x, count, static_cast<typename S::out*>(sums), noutputs);
        this->known = std::min(this->known + count, memory());
        return noutputs;
    }

    void clear() override
    {
        d_stream.clear();
        this->known = 0;
    }

    void continue_from(const convolution<in>& former) override
    {
        const auto& other = static_cast<const sliding_base<in>&>(former);
        d_stream.continue_from(other.place(), other.memory());
        this->known = std::min(other.known, memory());
    }

    fir::bookmark<in> place() const override { return d_stream.place(); }
    size_t memory() const override { return d_stream.memory(); }

protected:
    fir::stream<S> d_stream;
};

} // namespace gr::fastconv::integer
