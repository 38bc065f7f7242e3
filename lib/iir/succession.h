// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numbers.h"
#include "iir/cascade.h"
#include "iir/fade.h"

#include <utility>

namespace gr::fastconv::iir {

/*!
 * The cascades of a filter whose coefficients change: the current one, the one that it is
 * fading from, and one that waits for that fade to end.
 *
 * Another filter's state can make a filter ring far above its input. So a cascade that is
 * faded in starts from zero state, while the former one runs on.
 */
class succession
{
public:
    succession(std::unique_ptr<cascade> first, size_t sample_parts, size_t decimation)
        : d_current(std::move(first)), d_parts(sample_parts), d_decimation(decimation)
    {
    }

    cascade& current() const { return *d_current; }

    //! Changes to \p next over \p steps outputs; or with none at once, keeping the state.
    //! \p next is left with a cascade that is no longer needed, or with none.
    void change(std::unique_ptr<cascade>& next, size_t steps)
    {
        if (steps == 0 || !d_has_begun) {
            next->continue_from(*d_current);
            d_current.swap(next);
            d_fade = fade();
            d_waiting_steps = 0;
            return;
        }
        d_waiting.swap(next);
        d_waiting_steps = steps;
        d_former_outputs.resize(most_blended * d_parts);
        begin_any_fade();
    }

    void run(const float* x, size_t count, float* y)
    {
        d_has_begun = true;
        while (count > 0 && d_fade.left() > 0) {
            const uint64_t position = d_current->position(),
                           first = ceil_div(position, d_decimation);
            const size_t most = std::min(d_fade.left(), most_blended);
            const size_t taken =
                std::min<size_t>(count, (first + most - 1) * d_decimation + 1 - position);
            const size_t made = ceil_div(position + taken, d_decimation) - first;
            d_former->run(x, taken, d_former_outputs.data());
            d_current->run(x, taken, y);
            d_fade.blend(d_former_outputs.data(), made, d_parts, y);
            begin_any_fade();
            x += taken * d_parts;
            y += made * d_parts;
            count -= taken;
        }
        d_current->run(x, count, y);
    }

    void set_position(uint64_t position)
    {
        d_current->set_position(position);
        if (d_fade.left() > 0)
            d_former->set_position(position);
    }

    //! The latest coefficients then apply at once.
    void clear()
    {
        d_fade = fade();
        begin_any_fade();
        d_fade = fade();
        d_current->clear();
        d_has_begun = false;
    }

private:
    static constexpr size_t most_blended = 1024;

    //! Nothing is freed here, since this may be the stream's own thread.
    void begin_any_fade()
    {
        if (d_fade.left() > 0 || d_waiting_steps == 0)
            return;
        d_waiting->take_place_of(*d_current);
        d_former.swap(d_current);
        d_current.swap(d_waiting);
        d_fade = fade(std::exchange(d_waiting_steps, 0));
    }

    std::unique_ptr<cascade> d_current, d_former, d_waiting;
    const size_t d_parts;
    const size_t d_decimation;
    fade d_fade;
    size_t d_waiting_steps = 0; // 0 if none waits
    std::vector<float> d_former_outputs;
    bool d_has_begun = false;
};

} // namespace gr::fastconv::iir
