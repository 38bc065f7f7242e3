// SPDX-License-Identifier: GPL-3.0-or-later
// GNU Radio's own make() functions, defined again.
#include "stock/banks.h"
#include "stock/names.h"

#include <gnuradio/fastconv/filter.h>

#include <dlfcn.h>

namespace gr::filter {
namespace {

namespace internal = fastconv::internal;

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

template <class Result, class... Parameters>
std::tuple<Parameters...> parameters_of(Result (*)(Parameters...));

//! Each make() takes what GNU Radio's header says that it takes.
template <class Stock, size_t Index>
using parameter = std::tuple_element_t<Index, decltype(parameters_of(&Stock::make))>;

} // namespace

#define FASTCONV_PARAMETERS_1(name) parameter<name, 0> a
#define FASTCONV_PARAMETERS_2(name) FASTCONV_PARAMETERS_1(name), parameter<name, 1> b
#define FASTCONV_PARAMETERS_3(name) FASTCONV_PARAMETERS_2(name), parameter<name, 2> c
#define FASTCONV_PARAMETERS_4(name) FASTCONV_PARAMETERS_3(name), parameter<name, 3> d
#define FASTCONV_ARGUMENTS_1 a
#define FASTCONV_ARGUMENTS_2 a, b
#define FASTCONV_ARGUMENTS_3 a, b, c
#define FASTCONV_ARGUMENTS_4 a, b, c, d

#define FASTCONV_MAKE(name, host, count, kind)                                           \
    kind name::sptr name::make(FASTCONV_PARAMETERS_##count(name))                        \
    {                                                                                    \
        return make_ours<name, ours::name>(#name, FASTCONV_ARGUMENTS_##count);           \
    }
FASTCONV_FOR_STOCK_NAMES(FASTCONV_MAKE)

} // namespace gr::filter
