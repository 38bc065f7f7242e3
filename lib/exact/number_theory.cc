// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fastconv/number_theory.h>

#include "core/arguments.h"

#include <boost/integer/mod_inverse.hpp>
#include <boost/multiprecision/cpp_int.hpp>
#include <boost/multiprecision/miller_rabin.hpp>

#include <map>
#include <random>

namespace gr::fastconv {
namespace {

using big = boost::multiprecision::int256_t;
using prime_powers = std::map<big, big>; // each prime, and its power in the number

big checked(const char* name, uint128 value, unsigned least)
{
    if (value < least || value > uint128(1) << 80)
        refuse("{} is {}, but must be from {} to 2^80", name, value, least);
    return value;
}

//! Pollard's rho method. \p n is composite.
big some_divisor(const big& n)
{
    for (unsigned small = 2; small < 100; small++)
        if (n % small == 0)
            return small;
    for (unsigned offset = 1, batch = 64;; offset++, batch = offset < 8 ? 8 : 1) {
        const auto next = [&](const big& x) { return big((x * x + offset) % n); };
        big slow = 2, fast = 2, product = 1;
        while (gcd(product, n) == 1) {
            for (unsigned step = 0; step < batch; step++) {
                slow = next(slow);
                fast = next(next(fast));
                product = product * abs(slow - fast) % n;
            }
        }
        if (product != 0)
            return gcd(product, n);
    }
}

void add_factors(const big& n, prime_powers& factors)
{
    if (n == 1)
        return;
    if (std::mt19937 random;
        miller_rabin_test(boost::multiprecision::uint256_t(n), 40, random)) {
        factors.emplace(n, 1).first->second *= n;
        return;
    }
    const big divisor = some_divisor(n);
    add_factors(divisor, factors);
    add_factors(n / divisor, factors);
}

prime_powers factorise(const big& n)
{
    prime_powers factors;
    add_factors(n, factors);
    return factors;
}

big greatest_length(const prime_powers& factors)
{
    big length = 0;
    for (const auto& [prime, power] : factors)
        length = gcd(length, big(prime - 1));
    return length;
}

//! Whether \p root has this order modulo every prime factor, which makes the order
//! invertible.
bool is_primitive(const big& root,
                  const big& order,
                  const prime_powers& order_factors,
                  const big& modulus)
{
    return powm(root, order, modulus) == 1 &&
           std::all_of(
               order_factors.begin(), order_factors.end(), [&](const auto& factor) {
                   return gcd(big(powm(root, big(order / factor.first), modulus) - 1),
                              modulus) == 1;
               });
}

} // namespace

uint128 max_transform_length(uint128 modulus)
{
    return uint128(greatest_length(factorise(checked("modulus", modulus, 2))));
}

uint128 root_of_order(uint128 modulus, uint128 order)
{
    const big whole = checked("modulus", modulus, 2), length = checked("order", order, 1);
    const prime_powers factors = factorise(whole), length_factors = factorise(length);
    if (const big greatest = greatest_length(factors); greatest % length != 0)
        refuse("order is {}, but must divide {}, the greatest length modulo {}",
               order,
               uint128(greatest),
               modulus);

    // A root for each prime power, joined by the Chinese remainder theorem.
    big root = 0;
    for (const auto& [prime, power] : factors) {
        const big exponent = power / prime * (prime - 1) / length;
        big part = 1;
        for (big base = 2; !is_primitive(part, length, length_factors, power); ++base)
            part = powm(base, exponent, power);
        const big others = whole / power;
        root += part * others * boost::integer::mod_inverse(big(others % power), power);
    }
    return uint128(root % whole);
}

bool supports_convolution(uint128 modulus, uint128 length, uint128 root)
{
    const big order = checked("length", length, 1),
              whole = checked("modulus", modulus, 2);
    return is_primitive(big(root) % whole, order, factorise(order), whole);
}

} // namespace gr::fastconv
