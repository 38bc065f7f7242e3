// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/filter_block.h>

namespace gr::fastconv {

//! Adds the control of its phase to the block of a periodically time-varying kernel.
template <class Base>
class FASTCONV_API periodic_block : public Base
{
public:
    int phase() const { return this->kernel().phase(); }
    void set_phase(int phase) { this->kernel().set_phase(phase); }

    //! The sample that has a tag with this key meets row 0, whatever the value. "" for
    //! none.
    void set_phase_tag(const std::string& key)
    {
        this->set_tag_control("phase", key, [this](const pmt::pmt_t&) { set_phase(0); });
    }
    std::string phase_tag() const { return this->tag_control_key("phase"); }

protected:
    using Base::Base;
};

} // namespace gr::fastconv
