// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "reference.h"

#include <gnuradio/fastconv/kernel/filter.h>

#include <cppunit/extensions/HelperMacros.h>
#include <spdlog/fmt/fmt.h>

#include <algorithm>
#include <memory>
#include <random>
#include <utility>

namespace gr::fastconv::qa {

//! Each test gets the same random numbers on every run.
class seeded : public CppUnit::TestFixture
{
protected:
    size_t between(size_t low, size_t high)
    {
        return std::uniform_int_distribution(low, high)(d_random);
    }

    //! From 1 to \p high, with small values as likely as large ones.
    size_t any_scale(size_t high)
    {
        const double exponent =
            std::uniform_real_distribution(0.0, std::log(double(high) + 1))(d_random);
        return std::min(size_t(std::exp(exponent)), high);
    }

    template <class T>
    std::vector<T> noise(size_t count)
    {
        std::normal_distribution<double> normal(0, std::is_integral_v<T> ? 3000 : 1);
        std::vector<T> samples(count);
        for (T& sample : samples) {
            if constexpr (std::is_arithmetic_v<T>) {
                sample = T(normal(d_random));
            } else {
                const double real = normal(d_random);
                sample = T(wide(real, normal(d_random)));
            }
        }
        return samples;
    }

    /*!
     * Filters \p x in random calls of up to \p largest items. Each call has buffers of
     * its own, at an odd place and with nothing after them, for a sanitizer to guard.
     */
    template <class Out, class In>
    std::vector<Out>
    chunked(kernel::filter& filter, const std::vector<In>& x, size_t largest = 20000)
    {
        const size_t in_width = filter.input_format().bytes() / sizeof(In);
        const size_t out_width = filter.output_format().bytes() / sizeof(Out);
        std::vector<Out> y;
        for (size_t at = 0; at < x.size();) {
            const size_t count = std::min(any_scale(largest), (x.size() - at) / in_width);
            const size_t in_offset = between(0, 7), out_offset = between(0, 7);
            const size_t expected = filter.outputs_for(count);
            std::vector<In> in(in_offset + count * in_width);
            std::vector<Out> out(out_offset + expected * out_width);
            std::copy_n(x.begin() + at, count * in_width, in.begin() + in_offset);
            CPPUNIT_ASSERT_EQUAL(
                expected,
                filter.process_items(
                    in.data() + in_offset, count, out.data() + out_offset, expected));
            y.insert(y.end(), out.begin() + out_offset, out.end());
            at += count * in_width;
        }
        return y;
    }

    std::mt19937_64 d_random{ 1 };
};

template <class T>
signal widen(const std::vector<T>& values)
{
    return { values.begin(), values.end() };
}

template <class T>
std::vector<T> slice(const std::vector<T>& values, size_t begin, size_t end = SIZE_MAX)
{
    return { values.begin() + std::min(begin, values.size()),
             values.begin() + std::min(end, values.size()) };
}

template <class T>
std::vector<T> column(const std::vector<T>& table, size_t width, size_t index)
{
    std::vector<T> values;
    for (; index < table.size(); index += width)
        values.push_back(table[index]);
    return values;
}

template <class T>
void append(std::vector<T>& to, const std::vector<T>& more)
{
    to.insert(to.end(), more.begin(), more.end());
}

template <class T>
void assert_close(const std::vector<T>& actual,
                  const signal& expected,
                  double limit_db,
                  const std::string& what = "")
{
    CPPUNIT_ASSERT_EQUAL_MESSAGE(what, expected.size(), actual.size());
    double error = 0, power = 0;
    for (size_t n = 0; n < expected.size(); n++) {
        error += std::norm(wide(actual[n]) - expected[n]);
        power += std::norm(expected[n]);
    }
    CPPUNIT_ASSERT_MESSAGE(
        fmt::format("{}: error of {:.1f} dB", what, 10 * std::log10(error / power)),
        error <= power * std::pow(10, limit_db / 10));
}

inline constexpr double fir_limit_db = -120;

} // namespace gr::fastconv::qa
