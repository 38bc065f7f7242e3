// SPDX-License-Identifier: GPL-3.0-or-later
#include "banks/wavelet_levels.h"

#include "simd/samples/phases.h"

#include <cstring>

namespace gr::fastconv::banks {
namespace {

//! Copies \p count runs of \p length values, a power of two. Short runs need a fixed size
//! to be quick.
template <size_t Length = 16>
void copy_runs(const float* from,
               size_t from_step,
               size_t length,
               size_t count,
               float* to,
               size_t to_step)
{
    if constexpr (Length > 1)
        if (length < Length)
            return copy_runs<Length / 2>(from, from_step, length, count, to, to_step);
    for (size_t done = 0; done < length; done += Length)
        for (size_t i = 0; i < count; i++)
            std::memcpy(to + i * to_step + done,
                        from + i * from_step + done,
                        Length * sizeof(float));
}

} // namespace

wavelet_levels::wavelet_levels(std::vector<simd::rotation> stages, size_t levels)
    : d_stages(std::move(stages)),
      d_levels(levels),
      d_vector_length(size_t(1) << levels),
      d_piece(std::max<size_t>(d_vector_length, 4096)),
      d_past_pairs(d_stages.size() - 1),
      d_first(d_piece / 2 + d_past_pairs),
      d_second(d_first.size())
{
}

void wavelet_levels::clear()
{
    for (tape<float>& each : d_tapes)
        each.clear();
    d_pending = 0;
}

void wavelet_levels::continue_from(const wavelet_levels& former)
{
    d_pending = former.d_pending;
    for (size_t i = 0; i < d_tapes.size(); i++)
        d_tapes[i].continue_from(former.d_tapes[i]);
}

// Tape i is the input of level i, and the last is the low-pass output.
wavelet_analysis::wavelet_analysis(std::vector<simd::rotation> stages, size_t levels)
    : wavelet_levels(std::move(stages), levels)
{
    for (size_t level = 0; level <= levels; level++)
        d_tapes.emplace_back(2 * d_past_pairs + (level == 0 ? d_vector_length : 0),
                             d_piece >> level);
}

void wavelet_analysis::run(const float* x, size_t ninputs, float* y)
{
    while (ninputs > 0) {
        const size_t count = std::min(ninputs, d_piece - d_pending);
        std::copy_n(x, count, d_tapes[0].extend(count));
        const size_t vectors = (d_pending + count) >> d_levels;
        d_pending = (d_pending + count) % d_vector_length;
        if (vectors > 0)
            analyse(vectors, y);
        x += count;
        ninputs -= count;
        y += vectors << d_levels;
    }
}

void wavelet_analysis::analyse(size_t vectors, float* y)
{
    float* const even_then_odd[] = { d_second.data(), d_first.data() };
    for (size_t level = 0; level < d_levels; level++) {
        const size_t run = d_vector_length >> (level + 1),
                     pairs = vectors * run + d_past_pairs;
        simd::split_phases<float>(d_tapes[level].end() - (level == 0 ? d_pending : 0) -
                                      2 * pairs,
                                  2,
                                  pairs,
                                  even_then_odd);
        simd::run_lattice(d_stages.data(),
                          d_stages.size(),
                          d_first.data(),
                          d_second.data(),
                          pairs,
                          d_tapes[level + 1].extend(vectors * run),
                          d_second.data());
        copy_runs(d_second.data(), run, run, vectors, y + run, d_vector_length);
    }
    copy_runs(d_tapes.back().end() - vectors, 1, 1, vectors, y, d_vector_length);
}

/*
 * The transposed rotations, in reverse, undo the analysis if the delays go on the other
 * branch. Swapping the branches lets the same lattice do that. Tapes 2i and 2i + 1 are
 * the low-pass and high-pass inputs of level i.
 */
wavelet_synthesis::wavelet_synthesis(std::vector<simd::rotation> stages, size_t levels)
    : wavelet_levels(std::move(stages), levels)
{
    std::reverse(d_stages.begin(), d_stages.end());
    for (simd::rotation& m : d_stages)
        std::swap(m[0], m[3]);
    for (size_t level = 0; level < levels; level++) {
        d_tapes.emplace_back(d_past_pairs, d_piece >> (level + 1));
        d_tapes.emplace_back(d_past_pairs + detail_delay(level), d_piece >> (level + 1));
    }
}

//! The details wait for the low-pass values, which the slower levels have delayed.
size_t wavelet_synthesis::detail_delay(size_t level) const
{
    return 2 * d_past_pairs * ((d_vector_length >> (level + 1)) - 1);
}

void wavelet_synthesis::run(const float* x, size_t ninputs, float* y)
{
    const size_t total = ninputs << d_levels;
    for (size_t done = 0; done < total; done += d_piece)
        synthesise(x + done, std::min(d_piece, total - done) >> d_levels, y + done);
}

void wavelet_synthesis::synthesise(const float* x, size_t vectors, float* y)
{
    const float* const even_then_odd[] = { d_first.data(), d_second.data() };
    copy_runs(
        x, d_vector_length, 1, vectors, d_tapes[2 * d_levels - 2].extend(vectors), 1);
    for (size_t level = d_levels; level-- > 0;) {
        const size_t run = d_vector_length >> (level + 1), count = vectors * run,
                     pairs = count + d_past_pairs;
        tape<float>& details = d_tapes[2 * level + 1];
        copy_runs(x + run, d_vector_length, run, vectors, details.extend(count), run);
        std::copy_n(details.end() - detail_delay(level) - pairs, pairs, d_first.begin());
        std::copy_n(d_tapes[2 * level].end() - pairs, pairs, d_second.begin());
        simd::run_lattice(d_stages.data(),
                          d_stages.size(),
                          d_first.data(),
                          d_second.data(),
                          pairs,
                          d_first.data(),
                          d_second.data());
        simd::merge_phases<float>(even_then_odd,
                                  2,
                                  count,
                                  level == 0 ? y
                                             : d_tapes[2 * level - 2].extend(2 * count));
    }
}

} // namespace gr::fastconv::banks
