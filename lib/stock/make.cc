// SPDX-License-Identifier: GPL-3.0-or-later
// GNU Radio's own make() functions, defined again.
#include "blocks/make_block.h"
#include "fir/stock_types.h"
#include "stock/banks.h"
#include "stock/names.h"

#include <gnuradio/fastconv/filter.h>

#include <dlfcn.h>

namespace gr::filter {
namespace {

namespace internal = fastconv::internal;
using fastconv::suffixed;

template <class T>
using list = std::vector<T>;

namespace ours {
using namespace fastconv;
using stock::filterbank_vcvcf, stock::pfb_channelizer_ccf, stock::pfb_synthesizer_ccf;
} // namespace ours

//! Loading this library is what accelerates a program.
__attribute__((constructor)) void accelerate() { internal::accelerate_by_default(); }

//! GNU Radio's own definition of a function that this library defines too.
void* real_definition(void* function)
{
    Dl_info symbol{}, library{};
    dladdr(function, &symbol);
    dladdr(reinterpret_cast<void*>(&firdes::hilbert), &library);
    void* const handle = dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD);
    void* const found = handle != nullptr && symbol.dli_sname != nullptr
                            ? dlsym(handle, symbol.dli_sname)
                            : nullptr;
    if (found == nullptr)
        throw std::runtime_error(
            "fastconv cannot find the stock filter in GNU Radio's library");
    return found;
}

//! What we refuse goes to GNU Radio's own make().
template <class Stock, class Ours, class... Arguments>
typename Stock::sptr make_ours(const std::string& name, const Arguments&... arguments)
{
    try {
        if (internal::replaces_stock())
            return std::dynamic_pointer_cast<Stock>(
                internal::stand_in(Ours::make(arguments...)));
    } catch (const std::exception& refusal) {
        internal::say_stays_stock(name, refusal.what());
    }
    auto declared = &Stock::make;
    return reinterpret_cast<decltype(declared)>(
        real_definition(reinterpret_cast<void*>(declared)))(arguments...);
}

} // namespace

// clang-format off
#define FASTCONV_MAKE_TEMPLATE(stock, name, parameters, ...) \
    template <class In, class Out, class Tap> \
    auto stock<In, Out, Tap>::make parameters -> sptr \
    { \
        return make_ours<stock, fastconv::name<In, Out, Tap>>(suffixed<In, Out, Tap>(#name), __VA_ARGS__); \
    }

FASTCONV_MAKE_TEMPLATE(fir_filter_blk, fir_filter, (int down, const list<Tap>& h), down, h)
FASTCONV_MAKE_TEMPLATE(interp_fir_filter, interp_fir_filter, (unsigned up, const list<Tap>& h), up, h)
FASTCONV_MAKE_TEMPLATE(rational_resampler, rational_resampler,
    (unsigned up, unsigned down, const list<Tap>& h, float bandwidth), up, down, h, bandwidth)
FASTCONV_MAKE_TEMPLATE(freq_xlating_fir_filter, freq_xlating_fir_filter,
    (int down, const list<Tap>& h, double centre, double rate), down, h, centre, rate)
// clang-format on

FASTCONV_INSTANTIATE_FIR_TYPES(fir_filter_blk);
FASTCONV_INSTANTIATE_FIR_TYPES(interp_fir_filter);
FASTCONV_INSTANTIATE_FIR_TYPES(rational_resampler);
FASTCONV_INSTANTIATE_TUNING_TYPES(freq_xlating_fir_filter);

// The others are classes of their own.
#define FASTCONV_MAKE(name, parameters, ...)                                             \
    name::sptr name::make parameters                                                     \
    {                                                                                    \
        return make_ours<name, ours::name>(#name, __VA_ARGS__);                          \
    }

#define FASTCONV_FFT(name, Tap)                                                          \
    FASTCONV_MAKE(name, (int down, const list<Tap>& h, int threads), down, h, threads)
FASTCONV_FFT(fft_filter_ccc, gr_complex)
FASTCONV_FFT(fft_filter_ccf, float)
FASTCONV_FFT(fft_filter_fff, float)

#define FASTCONV_ARBITRARY(name, Tap)                                                    \
    FASTCONV_MAKE(                                                                       \
        name, (float rate, const list<Tap>& h, unsigned phases), rate, h, phases)
FASTCONV_ARBITRARY(pfb_arb_resampler_ccc, gr_complex)
FASTCONV_ARBITRARY(pfb_arb_resampler_ccf, float)
FASTCONV_ARBITRARY(pfb_arb_resampler_fff, float)

#define FASTCONV_IIR(name, Tap)                                                          \
    FASTCONV_MAKE(                                                                       \
        name, (const list<Tap>& b, const list<Tap>& a, bool oldstyle), b, a, oldstyle)
FASTCONV_IIR(iir_filter_ffd, double)
FASTCONV_IIR(iir_filter_ccf, float)
FASTCONV_IIR(iir_filter_ccd, double)
FASTCONV_IIR(iir_filter_ccc, gr_complex)
FASTCONV_IIR(iir_filter_ccz, gr_complexd)

#ifdef FASTCONV_MMSE_IS_A_TEMPLATE
template <class T>
auto mmse_resampler<T>::make(float mu, float ratio) -> sptr
{
    return make_ours<mmse_resampler, fastconv::mmse_resampler<T>>(
        suffixed<T, T>("mmse_resampler"), mu, ratio);
}
template class mmse_resampler<gr_complex>;
template class mmse_resampler<float>;
#else
FASTCONV_MAKE(mmse_resampler_cc, (float mu, float ratio), mu, ratio)
FASTCONV_MAKE(mmse_resampler_ff, (float mu, float ratio), mu, ratio)
#endif

FASTCONV_MAKE(dc_blocker_cc, (int length, bool long_form), length, long_form)
FASTCONV_MAKE(dc_blocker_ff, (int length, bool long_form), length, long_form)
FASTCONV_MAKE(single_pole_iir_filter_cc, (double alpha, unsigned vlen), alpha, vlen)
FASTCONV_MAKE(single_pole_iir_filter_ff, (double alpha, unsigned vlen), alpha, vlen)
FASTCONV_MAKE(filter_delay_fc, (const list<float>& taps), taps)
FASTCONV_MAKE(hilbert_fc,
              (unsigned ntaps, fft::window::win_type window, double param),
              ntaps,
              window,
              param)
FASTCONV_MAKE(filterbank_vcvcf, (const list<list<float>>& taps), taps)
FASTCONV_MAKE(
    pfb_channelizer_ccf, (unsigned n, const list<float>& h, float rate), n, h, rate)
FASTCONV_MAKE(
    pfb_synthesizer_ccf, (unsigned n, const list<float>& h, bool twox), n, h, twox)

} // namespace gr::filter
