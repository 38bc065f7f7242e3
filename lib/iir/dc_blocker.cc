// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/kernel/averages.h>

#include "core/arguments.h"
#include "core/tape.h"
#include "simd/iir/first_order.h"
#include "simd/samples/accumulate.h"
#include "simd/samples/copy.h"

namespace gr::fastconv::kernel {
namespace {

//! Floats that go through all averages at a time, and so stay in the first-level cache.
constexpr size_t floats_a_piece = 1024;

} // namespace

/*!
 * A moving average, as a running sum. That would keep each rounding error and any NaN
 * for ever, so it is summed afresh from the samples now and then.
 */
template <class T>
class dc_blocker<T>::average
{
public:
    //! The inputs are kept for \p memory samples, if that is more than \p length.
    average(size_t length, size_t memory, float gain)
        : d_lag(length * parts<T>),
          d_scale(gain / float(length)),
          d_inputs(std::max(length, memory) * parts<T>, 2 * floats_a_piece)
    {
    }

    //! Room for the next \p count floats.
    float* input(size_t count) { return d_inputs.extend(count); }

    //! Averages the floats that were just put in.
    void run(size_t count, float* y)
    {
        const float* const x = d_inputs.end() - count;
        if (d_age >=
            d_lag * (is_finite(d_mean[0] + d_mean[1]) ? lengths_between_sums : 1))
            sum_afresh(x - d_lag);
        d_age += count;
        simd::running_mean(x, d_lag, count, parts<T>, d_scale, d_mean, y);
    }

    void clear()
    {
        d_inputs.clear();
        d_mean[0] = d_mean[1] = 0;
        d_age = 0;
    }

private:
    static constexpr size_t lengths_between_sums = 16;

    void sum_afresh(const float* x)
    {
        constexpr size_t abreast = 8;
        double sums[abreast] = {};
        size_t n = 0;
        for (; n + abreast <= d_lag; n += abreast)
            for (size_t i = 0; i < abreast; i++)
                sums[i] += x[n + i];
        for (; n < d_lag; n++)
            sums[n % abreast] += x[n];
        d_mean[0] = d_mean[1] = 0;
        for (size_t i = 0; i < abreast; i++)
            d_mean[i % parts<T>] += sums[i] * d_scale;
        d_age = 0;
    }

    size_t d_lag;
    float d_scale;
    tape<float> d_inputs;
    double d_mean[2] = {};
    size_t d_age = 0; // floats since the mean was summed afresh
};

template <class T>
dc_blocker<T>::dc_blocker(int D, bool long_form)
    : typed_filter<T, T>({}),
      d_delay(int(in_range("D", D, 1, 1 << 22) - 1) * (long_form ? 2 : 1))
{
    const int count = long_form ? 4 : 2;
    for (int i = 0; i < count; i++)
        d_averages.emplace_back(D, i == 0 ? d_delay : 0, i == count - 1 ? -1.0F : 1.0F);
}

template <class T>
dc_blocker<T>::~dc_blocker() = default;

template <class T>
void dc_blocker<T>::run(const void* in, size_t ninputs, void* out, size_t /*noutputs*/)
{
    const size_t total = ninputs * parts<T>;
    if (d_delay == 0) { // A sample is its own mean.
        std::fill_n(static_cast<float*>(out), total, 0.0F);
        return;
    }
    // A very short mean would gather too much rounding over a whole piece.
    const size_t piece = std::min(floats_a_piece, 64 * parts<T> * d_delay);
    for (size_t done = 0; done < total; done += piece) {
        const size_t count = std::min(piece, total - done);
        float* const x = d_averages.front().input(count);
        float* const y = static_cast<float*>(out) + done;
        simd::copy(static_cast<const float*>(in) + done, count, x);
        for (size_t i = 0; i + 1 < d_averages.size(); i++)
            d_averages[i].run(count, d_averages[i + 1].input(count));
        d_averages.back().run(count, y);
        simd::accumulate(x - d_delay * parts<T>, count, y);
    }
}

template <class T>
void dc_blocker<T>::clear_state()
{
    for (average& each : d_averages)
        each.clear();
}

template class dc_blocker<gr_complex>;
template class dc_blocker<float>;

} // namespace gr::fastconv::kernel
