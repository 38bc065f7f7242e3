// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "row.h"

#include <spdlog/fmt/fmt.h>

#include <cstdio>
#include <memory>

namespace bench {

/*!
 * Adds the best time of \p call as a peer, unless \p set_up fails for want of a module.
 * That must make the input x, for which it may call noise(). The interpreter's start is
 * not timed.
 */
inline void add_python_peer(race& field,
                            std::string name,
                            const std::string& set_up,
                            const std::string& call)
{
    const auto msps = [=](double seconds) {
        const std::string command = fmt::format(R"('{}' -c '
import numpy, timeit
noise = numpy.random.default_rng(0).standard_normal
{}
once = lambda: timeit.timeit(lambda: {}, number=1)
print(x.size / min(once() for _ in range(5 + int({} / once()))) / 1e6)' 2>/dev/null)",
                                                FASTCONV_PYTHON,
                                                set_up,
                                                call,
                                                seconds);
        const std::unique_ptr<FILE, int (*)(FILE*)> python(popen(command.c_str(), "r"),
                                                           pclose);
        double rate = 0;
        return python && std::fscanf(python.get(), "%lf", &rate) == 1 ? rate : 0;
    };
    if (msps(0) > 0)
        field.contenders.push_back({ std::move(name), role::peer, nullptr, false, msps });
}

} // namespace bench
