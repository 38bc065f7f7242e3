// SPDX-License-Identifier: GPL-3.0-or-later
#include "banks/vector_filter.h"

#include "core/arguments.h"
#include "fir/history.h"
#include "simd/banks/branches.h"
#include "simd/target.h"

namespace gr::fastconv::banks {

//! The vectors lie end to end as one stream, in which sample n has the taps of element n
//! modulo their size.
struct vector_filter::engine {
    const taps_type rows;
    const size_t size = rows.size(), length = rows[0].size();
    const size_t abreast =
        size < simd::lanes<gr_complex>() ? simd::lanes<gr_complex>() : 1;
    aligned_vector<float> tiled = tile(abreast), single = tile(1);
    fir::history<gr_complex> past{ { (length - 1) * size, (length + 63) * size } };

    //! For \p count vectors at once, so that short ones fill the lanes.
    aligned_vector<float> tile(size_t count) const
    {
        aligned_vector<float> taps;
        for (size_t k = length; k-- > 0;)
            for (size_t i = 0; i < count * size; i++)
                taps.insert(taps.end(), 2, rows[i % size][k]);
        return taps;
    }

    void convolve(const gr_complex* x, size_t count, gr_complex* y) const
    {
        const size_t width = abreast * size, done = count / abreast * width;
        simd::branches{ tiled.data(), length, width, size }.run(
            x, width, count / abreast, y, width);
        simd::branches{ single.data(), length, size, size }.run(
            x + done, size, count % abreast, y + done, size);
    }
};

vector_filter::vector_filter(const taps_type& taps)
    : typed_filter({ 1, 1 }, taps.size(), taps.size())
{
    set_taps(taps);
}

vector_filter::~vector_filter() = default;

void vector_filter::set_taps(const taps_type& taps)
{
    check_count("taps", taps.size(), 1 << 16, "rows");
    for (const std::vector<float>& row : taps)
        if (coefficients("taps", row, max_taps / taps.size()).size() != taps[0].size() ||
            taps.size() != input_format().vector_length)
            refuse("taps must have {} rows of one length", input_format().vector_length);
    std::unique_ptr<engine> next(new engine{ taps });

    const auto guard = lock();
    if (d_engine)
        next->past.continue_from(d_engine->past, (d_engine->length - 1) * d_engine->size);
    d_engine.swap(next);
}

auto vector_filter::taps() const -> taps_type
{
    const auto guard = lock();
    return d_engine->rows;
}

void vector_filter::run(const void* in, size_t ninputs, void* out, size_t /*noutputs*/)
{
    auto& past = d_engine->past;
    const auto size = int64_t(d_engine->size),
               reach = int64_t(d_engine->length - 1) * size;
    auto* y = static_cast<gr_complex*>(out);
    int64_t next = past.end();
    past.begin_call(static_cast<const gr_complex*>(in), ninputs * size);
    while (next < past.end()) {
        const int64_t end = past.window_limit(next - reach);
        d_engine->convolve(past.window(next - reach, end), (end - next) / size, y);
        y += end - next;
        next = end;
    }
    past.end_call();
}

void vector_filter::clear_state() { d_engine->past.clear(0); }

size_t vector_filter::response_length() const { return d_engine->length; }

} // namespace gr::fastconv::banks
