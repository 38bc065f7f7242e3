// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/kernel/wavelet.h>

#include "banks/lattice_design.h"
#include "banks/wavelet_levels.h"
#include "core/arguments.h"

namespace gr::fastconv::kernel {

template <bank_direction Direction>
struct wavelet_tree<Direction>::impl {
    static constexpr bool analyses = Direction == bank_direction::analysis;
    using tree =
        std::conditional_t<analyses, banks::wavelet_analysis, banks::wavelet_synthesis>;

    size_t levels = 0;
    std::mutex setter_mutex; // one setter at a time; held while it prepares
    taps_type lowpass;
    std::unique_ptr<tree> running;

    size_t delay() const { return (lowpass.size() - 2) * ((size_t(1) << levels) - 1); }
};

template <bank_direction Direction>
wavelet_tree<Direction>::wavelet_tree(const taps_type& lowpass, int levels)
    : wavelet_tree(lowpass, levels, size_t(1) << in_range("levels", levels, 1, 16))
{
}

template <bank_direction Direction>
wavelet_tree<Direction>::wavelet_tree(const taps_type& lowpass,
                                      size_t levels,
                                      size_t vector_length)
    : typed_filter(impl::analyses ? rate_change{ 1, vector_length, vector_length - 1 }
                                  : rate_change{ vector_length, 1 },
                   impl::analyses ? 0 : vector_length,
                   impl::analyses ? vector_length : 0),
      d_impl(std::make_unique<impl>())
{
    d_impl->levels = levels;
    set_taps(lowpass);
}

template <bank_direction Direction>
wavelet_tree<Direction>::~wavelet_tree() = default;

template <bank_direction Direction>
void wavelet_tree<Direction>::set_taps(const taps_type& lowpass)
{
    const std::lock_guard one_setter(d_impl->setter_mutex);
    auto next = std::make_unique<typename impl::tree>(banks::lattice_for(lowpass),
                                                      d_impl->levels);
    taps_type next_taps = lowpass;

    const auto guard = lock();
    if (d_impl->running)
        next->continue_from(*d_impl->running);
    d_impl->running.swap(next);
    d_impl->lowpass.swap(next_taps);
}

template <bank_direction Direction>
auto wavelet_tree<Direction>::taps() const -> taps_type
{
    const auto guard = lock();
    return d_impl->lowpass;
}

template <bank_direction Direction>
size_t wavelet_tree<Direction>::delay() const
{
    const auto guard = lock();
    return d_impl->delay();
}

template <bank_direction Direction>
void wavelet_tree<Direction>::run(const void* in,
                                  size_t ninputs,
                                  void* out,
                                  size_t /*noutputs*/)
{
    d_impl->running->run(
        static_cast<const float*>(in), ninputs, static_cast<float*>(out));
}

template <bank_direction Direction>
void wavelet_tree<Direction>::clear_state()
{
    d_impl->running->clear();
}

template <bank_direction Direction>
size_t wavelet_tree<Direction>::response_length() const
{
    return d_impl->delay() + (size_t(1) << d_impl->levels);
}

template class wavelet_tree<bank_direction::analysis>;
template class wavelet_tree<bank_direction::synthesis>;

} // namespace gr::fastconv::kernel
