// SPDX-License-Identifier: GPL-3.0-or-later
/*!
 * \file
 * What `fastconv run` preloads into a program and all its children. It needs nothing but
 * the C library, and does nothing until the program makes a filter or a flowgraph. Then,
 * if that is with our GNU Radio, it loads the library beside it and passes each call
 * there.
 */
#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <pthread.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace {

void* our_library = nullptr;
bool is_foreign = false;

//! Tells the process that writes the report.
void note(const char* what)
{
    const char* const path = std::getenv("FASTCONV_NOTES");
    const int file = path != nullptr ? open(path, O_WRONLY | O_APPEND | O_CLOEXEC) : -1;
    if (file >= 0) {
        dprintf(file, "{\"%s\": %d}\n", what, int(getpid()));
        close(file);
    }
}

//! The path of loaded object number \p index; null past the last.
const char* loaded_object(int index)
{
    struct search {
        int left;
        const char* path;
    } state{ index, nullptr };
    dl_iterate_phdr(
        [](dl_phdr_info* object, size_t, void* data) {
            auto& wanted = *static_cast<search*>(data);
            wanted.path = wanted.left-- == 0 ? object->dlpi_name : nullptr;
            return int(wanted.path != nullptr);
        },
        &state);
    return state.path;
}

bool is_in_this_library(void* address)
{
    Dl_info self{}, other{};
    return dladdr(&our_library, &self) != 0 && dladdr(address, &other) != 0 &&
           self.dli_fbase == other.dli_fbase;
}

//! The definition that the program would have had, or null. A plug-in's is not in the
//! global scope.
void* programs_own(const char* symbol)
{
    void* found = dlsym(RTLD_NEXT, symbol);
    for (int index = 1; found == nullptr && loaded_object(index) != nullptr; index++) {
        if (void* const handle = dlopen(loaded_object(index), RTLD_LAZY | RTLD_NOLOAD)) {
            if (void* const own = dlsym(handle, symbol); !is_in_this_library(own))
                found = own;
            dlclose(handle);
        }
    }
    return found;
}

//! The path of a loaded GNU Radio that we were not built for, or null.
const char* another_gnuradio()
{
    constexpr char runtime[] = "libgnuradio-runtime";
    struct stat ours = {}, loaded = {};
    stat(FASTCONV_GNURADIO_RUNTIME, &ours);
    for (int index = 1; const char* const path = loaded_object(index); index++)
        if (std::strncmp(basename(path), runtime, sizeof(runtime) - 1) == 0 &&
            (stat(path, &loaded) != 0 || loaded.st_dev != ours.st_dev ||
             loaded.st_ino != ours.st_ino))
            return path;
    return nullptr;
}

void load_our_library()
{
    note("pid");
    const char* const other = another_gnuradio();
    is_foreign = other != nullptr;
    if (std::getenv("FASTCONV_STOCK") != nullptr)
        return;
    if (is_foreign) {
        std::fprintf(stderr,
                     "fastconv: %s stays as it is: its GNU Radio is %s, but ours is %s\n",
                     program_invocation_short_name,
                     other,
                     FASTCONV_GNURADIO_RUNTIME);
        return;
    }
    Dl_info self{};
    dladdr(&our_library, &self);
    char path[PATH_MAX];
    const char* const slash = std::strrchr(self.dli_fname, '/');
    std::snprintf(path,
                  sizeof(path),
                  "%.*s%s",
                  slash != nullptr ? int(slash + 1 - self.dli_fname) : 0,
                  self.dli_fname,
                  FASTCONV_STOCK_LIBRARY);
    our_library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (our_library == nullptr)
        std::fprintf(stderr, "fastconv: the filters stay stock: %s\n", dlerror());
}

//! So that the report comes before the shell's prompt. Its writer's last act removes the
//! notes.
__attribute__((destructor)) void wait_for_report()
{
    const char *const path = std::getenv("FASTCONV_NOTES"), *const pid = std::getenv(
                                                                "FASTCONV_PID");
    if (path == nullptr || pid == nullptr || std::atoi(pid) != getpid())
        return;
    note("ended");
    for (int waits = 0; waits < 400 && access(path, F_OK) == 0; waits++)
        usleep(5000);
}

} // namespace

#pragma GCC visibility push(default)

//! Call it once GNU Radio is loaded. Returns whether that is ours; if not, one line says
//! so.
extern "C" int fastconv_load()
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_our_library);
    return !is_foreign;
}

//! Ends the program if there is none, as the dynamic linker would have.
static void* definition_of(const char* symbol)
{
    void* found =
        fastconv_load() && our_library != nullptr ? dlsym(our_library, symbol) : nullptr;
    if (found == nullptr)
        found = programs_own(symbol);
    if (found == nullptr) {
        std::fprintf(stderr,
                     "fastconv: %s calls %s, which none of its libraries defines\n",
                     program_invocation_short_name,
                     symbol);
        _exit(127);
    }
    return found;
}

//! Stands for a shared pointer, which is likewise returned through memory.
struct any_pointer {
    any_pointer(const any_pointer&);
    ~any_pointer();
};

// Each of these functions takes all its arguments in registers, on x86-64 and on 64-bit
// Arm. So to pass on five integers and two reals passes on whatever it has, under any GNU
// Radio.
#define FASTCONV_FORWARD(symbol)                                                         \
    extern "C" any_pointer symbol(                                                       \
        long a, long b, long c, long d, long e, double x, double y)                      \
    {                                                                                    \
        void* const next = definition_of(#symbol);                                       \
        return reinterpret_cast<decltype(&symbol)>(next)(a, b, c, d, e, x, y);           \
    }

#include "forwarded.inc"

#pragma GCC visibility pop
