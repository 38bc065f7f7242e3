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

template <class IN_T, class OUT_T, class TAP_T>
auto fir_filter_blk<IN_T, OUT_T, TAP_T>::make(int decimation,
                                              const std::vector<TAP_T>& taps) -> sptr
{
    return make_ours<fir_filter_blk, fastconv::fir_filter<IN_T, OUT_T, TAP_T>>(
        suffixed<IN_T, OUT_T, TAP_T>("fir_filter"), decimation, taps);
}

template <class IN_T, class OUT_T, class TAP_T>
auto interp_fir_filter<IN_T, OUT_T, TAP_T>::make(unsigned interpolation,
                                                 const std::vector<TAP_T>& taps) -> sptr
{
    return make_ours<interp_fir_filter, fastconv::interp_fir_filter<IN_T, OUT_T, TAP_T>>(
        suffixed<IN_T, OUT_T, TAP_T>("interp_fir_filter"), interpolation, taps);
}

template <class IN_T, class OUT_T, class TAP_T>
auto rational_resampler<IN_T, OUT_T, TAP_T>::make(unsigned interpolation,
                                                  unsigned decimation,
                                                  const std::vector<TAP_T>& taps,
                                                  float fractional_bw) -> sptr
{
    return make_ours<rational_resampler,
                     fastconv::rational_resampler<IN_T, OUT_T, TAP_T>>(
        suffixed<IN_T, OUT_T, TAP_T>("rational_resampler"),
        interpolation,
        decimation,
        taps,
        fractional_bw);
}

template <class IN_T, class OUT_T, class TAP_T>
auto freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>::make(int decimation,
                                                       const std::vector<TAP_T>& taps,
                                                       double center_freq,
                                                       double sampling_freq) -> sptr
{
    return make_ours<freq_xlating_fir_filter,
                     fastconv::freq_xlating_fir_filter<IN_T, OUT_T, TAP_T>>(
        suffixed<IN_T, OUT_T, TAP_T>("freq_xlating_fir_filter"),
        decimation,
        taps,
        center_freq,
        sampling_freq);
}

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
    FASTCONV_MAKE(                                                                       \
        name, (int down, const std::vector<Tap>& h, int threads), down, h, threads)
FASTCONV_FFT(fft_filter_ccc, gr_complex)
FASTCONV_FFT(fft_filter_ccf, float)
FASTCONV_FFT(fft_filter_fff, float)

#define FASTCONV_ARBITRARY(name, Tap)                                                    \
    FASTCONV_MAKE(                                                                       \
        name, (float rate, const std::vector<Tap>& h, unsigned phases), rate, h, phases)
FASTCONV_ARBITRARY(pfb_arb_resampler_ccc, gr_complex)
FASTCONV_ARBITRARY(pfb_arb_resampler_ccf, float)
FASTCONV_ARBITRARY(pfb_arb_resampler_fff, float)

#define FASTCONV_IIR(name, Tap)                                                          \
    FASTCONV_MAKE(name,                                                                  \
                  (const std::vector<Tap>& b, const std::vector<Tap>& a, bool oldstyle), \
                  b,                                                                     \
                  a,                                                                     \
                  oldstyle)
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
FASTCONV_MAKE(filter_delay_fc, (const std::vector<float>& taps), taps)
FASTCONV_MAKE(hilbert_fc,
              (unsigned ntaps, fft::window::win_type window, double param),
              ntaps,
              window,
              param)
FASTCONV_MAKE(filterbank_vcvcf, (const std::vector<std::vector<float>>& taps), taps)
FASTCONV_MAKE(pfb_channelizer_ccf,
              (unsigned n, const std::vector<float>& h, float rate),
              n,
              h,
              rate)
FASTCONV_MAKE(
    pfb_synthesizer_ccf, (unsigned n, const std::vector<float>& h, bool twox), n, h, twox)

} // namespace gr::filter
