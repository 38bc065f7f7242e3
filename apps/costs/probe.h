// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fir/stream.h"
#include "simd/transform/fft.h"

#include <spdlog/fmt/fmt.h>

#include <functional>
#include <random>

namespace gr::fastconv::costs {

//! A call to an engine, and what the library expects it to take, in nanoseconds.
struct job {
    double estimate;
    std::function<void()> call;
    size_t period = 1; //!< the calls after which the work repeats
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

//! Inputs and outputs are not aligned, as in a flowgraph.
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
    return all.data() + 3;
}

//! Calls of \p frames whole frames.
template <class S>
job calls_to(fir::engine_ptr<S> engine, const fir::frame_shape& shape, size_t frames)
{
    const size_t ninputs = frames * shape.inputs, noutputs = frames * shape.outputs();
    const fir::strategy how = engine->describe();
    const size_t period = how.method == fir_method::partitioned
                              ? ceil_div(simd::blocks_ahead * how.block_size, ninputs)
                              : 1;
    const auto stream =
        std::make_shared<fir::stream<S>>(std::move(engine), shape, shape.newest.front());
    stream->clear();
    return { stream->cost(noutputs),
             [=] {
                 stream->run(samples<typename S::in>(),
                             ninputs,
                             room<typename S::out>(),
                             noutputs);
             },
             period };
}

} // namespace gr::fastconv::costs
