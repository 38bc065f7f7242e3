// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/block.h>

#include <memory>

namespace gr::fastconv::scheduler {

//! The items that a buffer should hold. It never holds fewer than GNU Radio gave it.
struct depth_range {
    size_t least = 0; //!< at any rate
    size_t most = 0;  //!< what a fast stream should get, if that is above the usual
};

//! What a block asks of the buffers beside it.
struct depth_request {
    depth_range input, output;
    bool fixed = false; //!< They keep GNU Radio's size, whatever other blocks ask.
};

struct client_state;

/*!
 * One of our blocks, as the growing buffers serve it. The functions are for the block's
 * own thread, unless they say otherwise.
 */
class client
{
public:
    client();

    //! From check_topology(), so that all of our blocks are known before any starts.
    void announce(gr::block& block, const depth_request& request);

    //! The first client to start gives the whole flowgraph its growing buffers. It waits
    //! for the other blocks' start(), so hold no lock that they may need.
    void start();
    void stop();

    //! From any thread.
    void set_batch_time(double seconds);

    /*!
     * Points \p in at the unread items, and returns how many the emptiest input has. That
     * may be more than the scheduler \p offered, and in other memory.
     */
    size_t find_input(gr_vector_const_void_star& in, size_t offered) const;

    //! The outputs that this call may write, which may be more than was \p offered.
    size_t find_room(size_t offered) const;

    //! Whether it has a batch time, and its stream neither waits for a sink nor runs flat
    //! out.
    bool works_in_batches() const;

    /*!
     * Sleeps until the block should work again. In batches, that is a batch time after it
     * caught up. It also waits for \p step inputs, but only for a moment. A
     * message, a half-full input and the stream's end cut the sleep short. Call it from
     * forecast(). True if it has waited on some input: the block must then work, although
     * the scheduler may have counted none.
     */
    bool wait_for_turn(size_t step);

    //! The block has taken all the input that it had.
    void caught_up();

private:
    const std::shared_ptr<client_state> d_state;
};

} // namespace gr::fastconv::scheduler
