// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/block.h>

#include <functional>
#include <map>

namespace gr::fastconv {

//! What a block does about messages, and about tags that carry settings.
class controls
{
public:
    //! Throws to reject the value.
    using action = std::function<void(const pmt::pmt_t&)>;

    explicit controls(logger_ptr log) : d_log(std::move(log)) {}

    void open_port(const std::string& port, action apply, gr::block& block)
    {
        d_ports[port] = std::move(apply);
        open_port(port, block);
    }

    //! Gives another block the same message ports.
    void open_ports(gr::block& block) const
    {
        for (const auto& [port, apply] : d_ports)
            open_port(port, block);
    }

    //! A \p purpose has one key at a time; "" for none.
    void listen(const std::string& purpose, const std::string& key, action apply)
    {
        if (key.empty())
            d_listeners.erase(purpose);
        else
            d_listeners[purpose] = { pmt::intern(key), std::move(apply) };
    }

    std::string key(const std::string& purpose) const
    {
        const auto found = d_listeners.find(purpose);
        return found == d_listeners.end() ? "" : pmt::symbol_to_string(found->second.key);
    }

    //! Calls `catch_up()` before the tag changes anything.
    template <class CatchUp>
    void take_tag(const tag_t& tag, CatchUp&& catch_up) const
    {
        for (const auto& [purpose, listener] : d_listeners) {
            if (pmt::eq(tag.key, listener.key)) {
                catch_up();
                attempt(listener.apply, tag.value, "tag", pmt::symbol_to_string(tag.key));
            }
        }
    }

private:
    void open_port(const std::string& port, gr::block& block) const
    {
        block.message_port_register_in(pmt::intern(port));
        block.set_msg_handler(pmt::intern(port), [this, port](const pmt::pmt_t& message) {
            attempt(d_ports.at(port), message, "message", port);
        });
    }

    //! Runs \p apply, and logs what it rejects.
    void attempt(const action& apply,
                 const pmt::pmt_t& value,
                 const char* kind,
                 const std::string& name) const
    {
        try {
            apply(value);
        } catch (const std::exception& error) {
            d_log->warn("ignored a '{:s}' {:s}: {:s}", name, kind, error.what());
        }
    }

    struct tag_listener {
        pmt::pmt_t key;
        action apply;
    };

    const logger_ptr d_log;
    std::map<std::string, action> d_ports;
    std::map<std::string, tag_listener> d_listeners; // by purpose
};

} // namespace gr::fastconv
