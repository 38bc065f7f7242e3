// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/block.h>

#include <memory>

namespace gr::fastconv::scheduler {

//! The items that a buffer should hold. It never holds fewer than GNU Radio gave it.
struct size_range {
    size_t least = 0; //!< at any rate
    size_t most = 0;  //!< however fast the stream is, unless it goes in batches
};

//! What a block wants of the buffers beside it. Of those on one buffer, the greediest has
//! its way.
struct wishes {
    size_range input, output;
    size_t input_reserve =
        0; //!< Items that may pile up, while the writer's calls stay as they are.
    bool keeps_buffers =
        false; //!< They stay as GNU Radio made them, whatever others want.
};

struct standing;

/*!
 * One of our blocks, as the buffers see it. If internal::why_buffers_are_fixed(), it does
 * nothing. A buffer stays as it is if it is of a custom type, or if the user has limited
 * it.
 */
class client
{
public:
    client();

    //! Has the buffers on both sides of \p block follow the rate. Call it from start().
    void start(gr::block& block, const wishes& wanted);

    //! Call it from stop().
    void stop();

    //! From any thread.
    void set_batch_time(double seconds);

    /*!
     * Sleeps until the block should work again, if it has just done so. In batches, that
     * is after the batch time. Otherwise, it is when it has \p step inputs, or a moment
     * later. Messages, a filling input and the stream's end cut the wait short. Call it
     * from forecast(), where the scheduler holds no buffer. Returns whether it slept.
     */
    bool wait_for_turn(size_t step);

    //! The block has taken all the input that it had.
    void caught_up();

private:
    const std::shared_ptr<standing> d_standing;
};

//! Returns \p seconds if it is a valid batch time, and warns if it can have no effect.
double checked_batch_time(double seconds);

//! Of the whole process; see internal::accelerate().
double usual_batch_time();

//! While on, all buffers that GNU Radio allocates follow the rate, whoever is on them.
void let_every_buffer_grow(bool on);

} // namespace gr::fastconv::scheduler
