// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "scheduler/standing.h"

#include <gnuradio/block_detail.h>
#include <gnuradio/buffer_double_mapped.h>
#include <gnuradio/buffer_reader.h>

namespace gr::fastconv::scheduler {

/*!
 * A stream buffer whose size follows the rate of its stream.
 *
 * The scheduler reaches a buffer's memory and indices only through virtual functions. So
 * the indices run modulo a multiple of every size, and the memory can move to a larger
 * ring while readers keep their places. It moves only once a stream proves to be fast.
 */
class elastic_buffer final : public gr::buffer,
                             public std::enable_shared_from_this<elastic_buffer>
{
public:
    //! What holds whatever our blocks on it want.
    struct terms {
        size_t most_bytes = 0;
        double batch_time = 0;
        std::vector<long> limits; //!< the user's, for each port of the writer
    };

    //! Takes over the memory of \p original, to which nothing has been written.
    elastic_buffer(const buffer_sptr& original, terms given);
    ~elastic_buffer() override;

    //! Puts one between the writer, at its \p port, and all readers of the original.
    static void replace(gr::block& writer, unsigned port);

    /*!
     * The neighbours' start() ran beside replace(), and may have met the original. Call
     * this with the mutex held, once all have started and before any reader comes or
     * goes.
     */
    void adopt_what_start_left();

    //! With the mutex held: wakes \p sleeper after \p items more, or when the writer
    //! ends.
    void set_alarm(block_detail& sleeper, int items);
    void cancel_alarm(const block_detail& sleeper);

    //! Whether \p limit, on the writer's \p port, is only GNU Radio's note of this
    //! buffer's size.
    bool explains(long limit, size_t port) const;

    int space_available() override;
    void* write_pointer() override;
    const void* _read_pointer(unsigned index) override { return address(*d_ring, index); }
    void post_work(int nitems) override;
#ifdef FASTCONV_BUFFERS_HAVE_TYPES
    buffer_type get_buffer_type() const override { return buffer_double_mapped::type; }
#endif

private:
    struct alarm {
        block_detail* sleeper;
        int64_t items;
    };
    struct writers_end;

    unsigned index_add(unsigned a, unsigned b) override;
    unsigned index_sub(unsigned a, unsigned b) override;

    void review_neighbours();
    bool is_limited(size_t port) const;
    size_t size_for(double rate, double batch_time = 0) const;
    void count_down_alarms(int64_t items);
    void grow();
    void use_ring(const buffer_sptr& ring);
    size_t ring_holding(size_t items) const;
    char* address(gr::buffer& ring, unsigned index) const;

    const terms d_terms;
    const unsigned d_floor;
    const unsigned d_modulus;
    std::vector<buffer_sptr> d_rings;
    std::atomic<gr::buffer*> d_ring = nullptr; // the last of them, for readers
    std::vector<buffer_reader_sptr> d_former_readers;
    std::vector<alarm> d_alarms;

    // These belong to the writer's thread.
    std::vector<std::shared_ptr<const standing>> d_clients;
    size_range d_range;
    bool d_fixed = false;
    size_t d_wanted;
    size_t d_reserve = 0;
    size_t d_added_bytes = 0;
    clock::time_point d_since;
    uint64_t d_written_by_then = 0;
    double d_latest_rate = 0;
};

} // namespace gr::fastconv::scheduler
