// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/api.h>
#include <gnuradio/fastconv/internal.h>
#include <gnuradio/fastconv/kernel/filter.h>

#include <gnuradio/block.h>

#include <functional>
#include <memory>
#include <string>

namespace gr::fastconv {

namespace stock {
class guest;
}

/*!
 * Runs a kernel in a flowgraph; the base of every block.
 *
 * The kernel holds all history and phase, so the scheduler never learns the filter's
 * length. Each tag comes out once, at floor((offset + delay) * rate + 0.5). New
 * coefficients arrive by setter, by the message port `taps`, or by stream tag.
 */
class FASTCONV_API filter_block : public gr::block
{
public:
    ~filter_block() override;

    //! Returns to zero state, which a new run does not. The coefficients stay.
    void reset();

    //! Whether the tail of a finite response is appended when the stream ends.
    void set_flush(bool flush);
    bool flush() const;

    /*!
     * By default, -1, the buffers on both sides grow for a stream that is fast enough to
     * need it. From the next start on, 0 keeps GNU Radio's own, and any other \p nitems
     * allows calls of that many items on the faster side, whatever the rate.
     * set_max_output_buffer() wins.
     */
    void set_buffer_items(int nitems);

    //! The largest call asked for, after the limit of 16 MiB over all ports.
    int buffer_items() const;

    /*!
     * Where a source sets the pace, works at most once in this many \p seconds, up to 1,
     * and lets the buffers hold a batch. That saves waking threads, and adds as much lag.
     * 0 waits for nothing.
     */
    void set_batch_time(double seconds);
    double batch_time() const;

    //! A tag with this key carries new coefficients, for its own sample on. "" for none.
    void set_taps_tag(const std::string& key);
    std::string taps_tag() const;

    /*!
     * A tag with this \p key then begins a packet of that many inputs, which is filtered
     * from zero state and gets a tag with its new length. With set_flush(), its tail
     * follows it. "" ends that. Throws unless the block has one input and one output.
     */
    void set_length_tag(const std::string& key);
    std::string length_tag() const;

    bool check_topology(int ninputs, int noutputs) override;
    bool start() override;
    bool stop() override;
    void forecast(int noutput_items, gr_vector_int& ninput_items_required) override;
    int general_work(int noutput_items,
                     gr_vector_int& ninput_items,
                     gr_vector_const_void_star& input_items,
                     gr_vector_void_star& output_items) override;

    //! Whether each element of the kernel's vector items has a port of its own, or there
    //! is an optional second input of floats.
    enum class ports { whole_items, input_channels, output_channels, second_input };

    /*!
     * For the blocks' own make() functions.
     *
     * \param name what the block's name() gives
     * \param kernel the filter to run; not null
     * \param layout how the kernel's items are spread over the ports
     */
    filter_block(const std::string& name,
                 std::unique_ptr<kernel::filter> kernel,
                 ports layout = ports::whole_items);

protected:
    //! Throws to reject the value, which is then logged and ignored.
    using control = std::function<void(const pmt::pmt_t&)>;

    template <class Kernel>
    Kernel& kernel_as() const
    {
        return static_cast<Kernel&>(*d_kernel);
    }

    void add_message_control(const std::string& port, control apply);

    //! Has tags with \p key applied at their sample. A \p purpose has one key at a time.
    void
    set_tag_control(const std::string& purpose, const std::string& key, control apply);
    std::string tag_control_key(const std::string& purpose) const;

    //! Makes a change between two calls of the kernel, and tags the next output: that of
    //! one \p port, or of all if it is negative.
    void change_and_tag(const std::function<void()>& change,
                        const std::string& key,
                        const pmt::pmt_t& value,
                        int port = -1);

    //! Makes a change of rate between two calls of the kernel, and tells the scheduler.
    void change_rate(const std::function<void()>& change);

private:
    friend stock::guest;

    virtual void apply_taps(const pmt::pmt_t& value);

    /*!
     * Shows the kernel the second input beside the next \p count inputs. Returns how many
     * of them to take, for about \p room outputs; at least one.
     */
    virtual size_t take_second_input(const float* values, size_t count, size_t room);

    class FASTCONV_LOCAL streaming;
    const std::unique_ptr<kernel::filter> d_kernel;
    const std::unique_ptr<streaming> d_streaming;
};

} // namespace gr::fastconv
