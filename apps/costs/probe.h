// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/stream.h"

#include <spdlog/fmt/fmt.h>

#include <functional>
#include <random>

namespace gr::fastconv::costs {

//! A call to an engine, and what the library expects it to take, in nanoseconds.
struct job {
    double estimate;
    std::function<void()> call;
};

//! A job is set up again for each table of costs, since engines keep their estimates.
struct probe {
    std::string name;
    std::function<job()> set_up;
};

using probes = std::vector<probe>;

void add_float_probes(probes& all);
void add_exact_probes(probes& all);

//! The same at each call. Integers have 15 bits.
template <class T>
std::vector<T> noise(size_t count)
{
    std::minstd_rand generator;
    const auto next = [&] { return float(generator() % 32768) - 16383.5F; };
    std::vector<T> values(count);
    for (T& value : values) {
        if constexpr (is_complex<T>)
            value = { next(), next() };
        else
            value = T(next());
    }
    return values;
}

//! Inputs that are not aligned, as in a flowgraph.
template <class T>
const T* samples()
{
    static const std::vector<T> all = noise<T>(1 << 20);
    return all.data() + 3;
}

template <class T>
T* room()
{
    static aligned_vector<T> all(1 << 20);
    return all.data();
}

//! Calls of \p frames whole frames.
template <class S>
job calls_to(fir::engine_ptr<S> engine, const fir::frame_shape& shape, size_t frames)
{
    const size_t ninputs = frames * shape.inputs, noutputs = frames * shape.outputs();
    const auto stream =
        std::make_shared<fir::stream<S>>(std::move(engine), shape, shape.newest.front());
    stream->clear();
    return { stream->cost(noutputs), [=] {
                stream->run(samples<typename S::in>(),
                            ninputs,
                            room<typename S::out>(),
                            noutputs);
            } };
}

} // namespace gr::fastconv::costs
