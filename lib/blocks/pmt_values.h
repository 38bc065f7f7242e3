// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/arguments.h"

#include <pmt/pmt.h>

#include <optional>

namespace gr::fastconv {

using wide_complex = std::complex<double>;

//! What a message carries: itself, the second of a pair or PDU, or a dictionary's \p key.
pmt::pmt_t payload(const pmt::pmt_t& message, const std::string& key);

//! The entry \p key of a dictionary, or of a pair that begins with it, if there is one.
std::optional<pmt::pmt_t> entry(const pmt::pmt_t& message, const std::string& key);

//! The arguments of a setter, from a tuple of them or a dictionary by \p names.
std::vector<pmt::pmt_t> arguments(const pmt::pmt_t& message,
                                  const std::vector<std::string>& names);

//! The elements of a vector or tuple of anything, or nothing if \p value is neither.
std::vector<pmt::pmt_t> elements(const pmt::pmt_t& value);

//! A number, or those in a uniform vector, or in a vector or tuple of numbers.
std::vector<wide_complex> numbers(const pmt::pmt_t& value);

template <class T>
struct pmt_reader {
    static T narrow(wide_complex number)
    {
        if (!is_complex<T> && number.imag() != 0)
            refuse("it holds complex values, but this filter takes real ones");
        if constexpr (std::is_integral_v<T>)
            if (const double value = number.real();
                value != std::floor(value) || value < INT32_MIN || value > INT32_MAX)
                refuse("it holds {}, but must hold whole numbers of up to 32 bits",
                       value);
        return as<T>(number);
    }

    static T read(const pmt::pmt_t& value)
    {
        const std::vector<wide_complex> all = numbers(value);
        if (all.size() != 1)
            refuse("it holds {} numbers where one belongs", all.size());
        return narrow(all[0]);
    }
};

template <class T>
struct pmt_reader<std::vector<T>> {
    static std::vector<T> read(const pmt::pmt_t& value)
    {
        std::vector<T> values;
        for (const wide_complex number : numbers(value))
            values.push_back(pmt_reader<T>::narrow(number));
        return values;
    }
};

template <class T>
struct pmt_reader<std::vector<std::vector<T>>> {
    static std::vector<std::vector<T>> read(const pmt::pmt_t& value)
    {
        std::vector<std::vector<T>> rows;
        for (const pmt::pmt_t& row : elements(value))
            rows.push_back(pmt_reader<std::vector<T>>::read(row));
        if (rows.empty())
            refuse("it must hold a vector of rows");
        return rows;
    }
};

//! A number, a list or a table. Throws std::invalid_argument if it is not one.
template <class T>
T from_pmt(const pmt::pmt_t& value)
{
    return pmt_reader<T>::read(value);
}

} // namespace gr::fastconv
