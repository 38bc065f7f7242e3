// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks/pmt_values.h"

#include <spdlog/fmt/ranges.h>

namespace gr::fastconv {
namespace {

template <class T>
std::vector<wide_complex> widen(const std::vector<T>& values)
{
    return { values.begin(), values.end() };
}

wide_complex number(const pmt::pmt_t& value)
{
    if (pmt::is_uint64(value))
        return double(pmt::to_uint64(value));
    if (!pmt::is_number(value))
        refuse("it holds something other than numbers");
    return pmt::to_complex(value);
}

//! A dictionary is a list of pairs. A PDU may begin with one, but ends in a vector.
bool is_dictionary(const pmt::pmt_t& value)
{
    return pmt::is_pair(value) && pmt::is_pair(pmt::car(value)) &&
           (pmt::is_pair(pmt::cdr(value)) || pmt::is_null(pmt::cdr(value)));
}

} // namespace

pmt::pmt_t payload(const pmt::pmt_t& message, const std::string& key)
{
    if (!is_dictionary(message))
        return pmt::is_pair(message) ? pmt::cdr(message) : message;
    if (!pmt::dict_has_key(message, pmt::intern(key)))
        refuse("its dictionary has no key '{}'", key);
    return pmt::dict_ref(message, pmt::intern(key), pmt::PMT_NIL);
}

std::optional<pmt::pmt_t> entry(const pmt::pmt_t& message, const std::string& key)
{
    const pmt::pmt_t name = pmt::intern(key);
    if (is_dictionary(message)
            ? pmt::dict_has_key(message, name)
            : pmt::is_pair(message) && pmt::eq(pmt::car(message), name))
        return payload(message, key);
    return std::nullopt;
}

std::vector<pmt::pmt_t> arguments(const pmt::pmt_t& message,
                                  const std::vector<std::string>& names)
{
    std::vector<pmt::pmt_t> given;
    if (is_dictionary(message) && pmt::dict_has_key(message, pmt::intern(names[0]))) {
        for (const std::string& name : names)
            given.push_back(payload(message, name));
        return given;
    }
    given = elements(
        payload(message,
                is_dictionary(message) && pmt::dict_has_key(message, pmt::intern("taps"))
                    ? "taps"
                    : names[0]));
    if (given.size() != names.size())
        refuse("it must hold a tuple or dictionary of {}", fmt::join(names, ", "));
    return given;
}

std::vector<pmt::pmt_t> elements(const pmt::pmt_t& value)
{
    std::vector<pmt::pmt_t> all;
    if (pmt::is_vector(value) || pmt::is_tuple(value))
        for (size_t i = 0; i < pmt::length(value); i++)
            all.push_back(pmt::is_tuple(value) ? pmt::tuple_ref(value, i)
                                               : pmt::vector_ref(value, i));
    return all;
}

std::vector<wide_complex> numbers(const pmt::pmt_t& value)
{
    if (pmt::is_number(value))
        return { number(value) };
    if (pmt::is_f32vector(value))
        return widen(pmt::f32vector_elements(value));
    if (pmt::is_f64vector(value))
        return widen(pmt::f64vector_elements(value));
    if (pmt::is_c32vector(value))
        return widen(pmt::c32vector_elements(value));
    if (pmt::is_c64vector(value))
        return widen(pmt::c64vector_elements(value));
    if (pmt::is_s8vector(value))
        return widen(pmt::s8vector_elements(value));
    if (pmt::is_s16vector(value))
        return widen(pmt::s16vector_elements(value));
    if (pmt::is_s32vector(value))
        return widen(pmt::s32vector_elements(value));
    if (pmt::is_s64vector(value))
        return widen(pmt::s64vector_elements(value));
    if (!pmt::is_vector(value) && !pmt::is_tuple(value))
        refuse("it must hold a vector of floats, complex numbers or signed integers");

    std::vector<wide_complex> all;
    for (const pmt::pmt_t& element : elements(value))
        all.push_back(number(element));
    return all;
}

} // namespace gr::fastconv
