// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/arguments.h"
#include "exact/cyclic_methods.h"

namespace gr::fastconv::integer {
namespace {

constexpr size_t longest_vector = 1 << 20;

//! A call of too few vectors to fill the lanes of one method goes to the other.
template <class S>
class cheaper_of final : public convolution<typename S::in>
{
public:
    cheaper_of(convolution_ptr<S> for_many, convolution_ptr<S> for_few)
        : d_for_many(std::move(for_many)), d_for_few(std::move(for_few))
    {
        this->about = d_for_many->about;
    }

    size_t run(const typename S::in* x, size_t count, void* sums) override
    {
        const bool are_few = d_for_few->cost(count) < d_for_many->cost(count);
        return (are_few ? d_for_few : d_for_many)->run(x, count, sums);
    }

private:
    convolution_ptr<S> d_for_many, d_for_few;
};

template <class S>
std::unique_ptr<convolution<typename S::in>> fastest(const task& job)
{
    const size_t length = job.taps.size(), many = 256 * length;
    convolution_ptr<S> prime = by_prime<S>(job), best;
    double least = prime->cost(many);
    for (const auto& [can, make] : { std::pair(&fermat_can, &by_fermat<S>),
                                     std::pair(&mersenne_can, &by_mersenne<S>),
                                     std::pair(&rectangular_can, &by_rectangular<S>) }) {
        if (convolution_ptr<S> other = can(length, job.bound()) ? make(job) : nullptr;
            other && other->cost(many) < least) {
            least = other->cost(many);
            best = std::move(other);
        }
    }
    if (!best)
        return prime;
    return std::make_unique<cheaper_of<S>>(std::move(best), std::move(prime));
}

class cyclic final : public algorithm<cyclic>
{
public:
    cyclic(size_t length, const fixed_point& format, integer_method method)
        : d_method(method)
    {
        check_count("taps", length, longest_vector);
        if (format.decimation != 1)
            refuse("decimation is {}, but must be 1 for cyclic convolution",
                   format.decimation);
        if (format.interpolation != 1)
            refuse("interpolation is {}, but must be 1 for cyclic convolution",
                   format.interpolation);
        if (method == integer_method::direct)
            refuse("method is direct, but must be auto, prime, fermat, mersenne or "
                   "rectangular");
        vector_length = length;
    }

    template <class S>
    std::unique_ptr<convolution<typename S::in>> make_for(const task& job) const
    {
        const size_t length = vector_length;
        if (job.taps.size() != length)
            refuse("taps has {} values, but must have {}, as the vectors have",
                   job.taps.size(),
                   length);
        switch (d_method) {
        case integer_method::fermat:
            check("fermat", job, fermat_can);
            return by_fermat<S>(job);
        case integer_method::mersenne:
            check("mersenne", job, mersenne_can);
            return by_mersenne<S>(job);
        case integer_method::rectangular:
            check("rectangular", job, rectangular_can);
            return by_rectangular<S>(job);
        case integer_method::prime:
            return by_prime<S>(job);
        default:
            return fastest<S>(job);
        }
    }

private:
    //! Refuses the job unless `can(length, bound)`, and names what is nearest that can be
    //! done.
    template <class Can>
    void check(const char* name, const task& job, Can can) const
    {
        const size_t length = vector_length;
        const int128 bound = job.bound();
        if (can(length, bound))
            return;

        size_t below = 0, above = 0;
        for (size_t n = rectangular_plan::longest; n > 0; n--)
            if (can(n, bound) && (n > length || below == 0))
                (n > length ? above : below) = n;
        const std::string lengths =
            below == 0 && above == 0 ? "no length has room for them"
            : below == 0 || above == 0
                ? fmt::format("the nearest length that it can do is {}", below + above)
                : fmt::format(
                      "the nearest lengths that it can do are {} and {}", below, above);
        size_t most_bits = 0;
        while (can(length, (int128(1) << most_bits) - 1))
            most_bits++;
        const size_t bits = range{ -bound, bound }.bits();
        if (most_bits > 0)
            refuse("method is {}, which at length {} holds sums of {} bits, but these "
                   "taps can give {}; {}",
                   name,
                   length,
                   most_bits,
                   bits,
                   lengths);
        refuse("method is {}, which cannot do length {}; with sums of {} bits, {}",
               name,
               length,
               bits,
               lengths);
    }

    integer_method d_method;
};

} // namespace
} // namespace gr::fastconv::integer

namespace gr::fastconv::kernel {

cyclic_convolver::cyclic_convolver(const integer_taps& taps,
                                   const fixed_point& format,
                                   integer_method method)
    : integer_fir(taps,
                  format,
                  std::make_unique<integer::cyclic>(taps.real.size(), format, method))
{
}

} // namespace gr::fastconv::kernel
