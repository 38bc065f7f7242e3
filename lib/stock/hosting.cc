// SPDX-License-Identifier: GPL-3.0-or-later
#include "hosting.h"

#include <gnuradio/filter/firdes.h>

#include <dlfcn.h>

namespace gr::fastconv::stock {
namespace {

//! Loading this library is what accelerates a program.
__attribute__((constructor)) void accelerate() { internal::accelerate_by_default(); }

} // namespace

void* real_definition(void* function)
{
    Dl_info symbol{}, library{};
    dladdr(function, &symbol);
    dladdr(reinterpret_cast<void*>(&gr::filter::firdes::hilbert), &library);
    void* const handle = dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD);
    void* const found = handle != nullptr && symbol.dli_sname != nullptr
                            ? dlsym(handle, symbol.dli_sname)
                            : nullptr;
    if (found == nullptr)
        throw std::runtime_error(
            "fastconv cannot find the stock filter in GNU Radio's library");
    return found;
}

} // namespace gr::fastconv::stock
