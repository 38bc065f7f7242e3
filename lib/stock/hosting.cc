// SPDX-License-Identifier: GPL-3.0-or-later
#include "hosting.h"

#include <gnuradio/filter/firdes.h>

#include <dlfcn.h>

#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <set>
#include <sstream>

namespace gr::fastconv::stock {
namespace {

//! Loading this library is what accelerates a program.
__attribute__((constructor)) void accelerate()
{
    const char* const milliseconds = std::getenv("FASTCONV_BATCH_MS");
    std::istringstream text(milliseconds != nullptr ? milliseconds : "0");
    text.imbue(std::locale::classic());
    if (double value = 0; text >> value && text.eof() && value >= 0 && value <= 1000)
        return internal::accelerate_by_default(value / 1000);
    say_once("FASTCONV_BATCH_MS is " + text.str() + ", but must be from 0 to 1000");
    internal::accelerate_by_default(0);
}

} // namespace

void say_once(const std::string& message)
{
    static std::mutex mutex;
    static std::set<std::string> said;
    const std::lock_guard guard(mutex);
    if (said.insert(message).second)
        std::fprintf(stderr, "fastconv: %s\n", message.c_str());
}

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
