// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/kernel/hilbert.h>

#include "core/arguments.h"
#include "fir/history.h"
#include "simd/samples/phases.h"

#include <gnuradio/filter/firdes.h>

#include <utility>

namespace gr::fastconv::kernel {
namespace {

std::vector<float> hilbert_taps(int ntaps, fft::window::win_type window, double param)
{
    const size_t odd = in_range("ntaps", ntaps, 2, max_taps - 1) | 1;
    try {
        return gr::filter::firdes::hilbert(odd, window, param);
    } catch (const std::logic_error& error) {
        refuse("window {} with param {} cannot be made: {}",
               int(window),
               param,
               error.what());
    }
}

} // namespace

struct filter_delay_fc::delay_line {
    const size_t ntaps;
    const size_t delay = (ntaps - 1) / 2;
    fir::history<float> past{ { delay, delay } };
    aligned_vector<float> filtered; // whole blocks, and few enough to stay in the cache

    delay_line(size_t ntaps, size_t block_size)
        : ntaps(ntaps), filtered(round_up(2048, std::max<size_t>(block_size, 1)))
    {
    }

    //! Joins the next \p count inputs, delayed, to `filtered`.
    void merge(const float* x, size_t count, gr_complex* y)
    {
        const int64_t first = past.end() - int64_t(delay);
        past.begin_call(x, count);
        for (size_t done = 0; done < count;) {
            const size_t end = done < delay ? std::min(delay, count) : count;
            const float* const both[] = {
                past.window(first + int64_t(done), first + int64_t(end)), &filtered[done]
            };
            simd::merge_phases(both, 2, end - done, reinterpret_cast<float*>(y + done));
            done = end;
        }
        past.end_call();
    }
};

filter_delay_fc::filter_delay_fc(const taps_type& taps)
    : typed_filter({}),
      d_filter(1, taps),
      d_delay(std::make_unique<delay_line>(taps.size(), d_filter.block_size()))
{
}

filter_delay_fc::~filter_delay_fc() = default;

void filter_delay_fc::set_taps(const taps_type& taps)
{
    const std::lock_guard one_setter(d_setter_mutex);
    d_filter.set_taps(taps);
    auto next = std::make_unique<delay_line>(taps.size(), d_filter.block_size());

    const auto guard = lock();
    next->past.continue_from(d_delay->past, d_delay->delay);
    d_delay.swap(next);
}

void filter_delay_fc::filter_instead(const float* samples, size_t count)
{
    const auto guard = lock();
    d_other = samples;
    d_other_count = count;
}

void filter_delay_fc::run(const void* in, size_t ninputs, void* out, size_t /*noutputs*/)
{
    const auto* const x = static_cast<const float*>(in);
    for (size_t done = 0, count = 0; done < ninputs; done += count) {
        count = std::min(d_delay->filtered.size(), ninputs - done);
        const float* given = x + done;
        if (d_other_count > 0) {
            count = std::min(count, d_other_count);
            given = std::exchange(d_other, d_other + count);
            d_other_count -= count;
        }
        d_filter.process(given, count, d_delay->filtered.data());
        d_delay->merge(x + done, count, static_cast<gr_complex*>(out) + done);
    }
}

void filter_delay_fc::clear_state()
{
    d_filter.reset();
    d_delay->past.clear(0);
    d_other_count = 0;
}

size_t filter_delay_fc::response_length() const { return d_delay->ntaps; }

hilbert_fc::hilbert_fc(int ntaps, fft::window::win_type window, double param)
    : filter_delay_fc(hilbert_taps(ntaps, window, param))
{
}

} // namespace gr::fastconv::kernel
