// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/arguments.h"
#include "integer/convolution.h"
#include "integer/fermat_convolver.h"
#include "integer/mersenne.h"
#include "integer/prime_convolver.h"
#include "integer/rectangular.h"
#include "simd/target.h"

namespace gr::fastconv::integer {
namespace {

constexpr size_t longest_vector = 1 << 20;

/*!
 * Cyclic convolution by a transform that is either just as long, or long enough for the
 * linear convolution, whose end is then folded back onto its beginning.
 */
template <class S>
class by_transform
{
public:
    by_transform(std::unique_ptr<fir::cyclic_convolver<S>> convolver,
                 size_t length,
                 std::vector<int32_t> taps)
        : d_convolver(std::move(convolver)),
          d_size(taps.size()),
          d_taps(d_convolver->spectrum_bytes()),
          d_work(d_taps.size()),
          d_padded(length),
          d_results(length)
    {
        taps.resize(length);
        d_convolver->prepare(taps.data(), d_taps.data());
    }

    void convolve(const typename S::in* x, typename S::out* y)
    {
        simd::copy(x, d_size, d_padded.data());
        d_convolver->convolve(
            d_padded.data(), d_taps.data(), d_work.data(), 0, d_results.data());
        simd::copy(d_results.data(), d_size, y);
        for (size_t n = 0; n + d_size < std::min(d_results.size(), 2 * d_size - 1); n++)
            y[n] += d_results[n + d_size];
    }

private:
    std::unique_ptr<fir::cyclic_convolver<S>> d_convolver;
    size_t d_size;
    aligned_vector<std::byte> d_taps;
    aligned_vector<std::byte> d_work;
    aligned_vector<typename S::in> d_padded;
    aligned_vector<typename S::out> d_results;
};

template <class S, class Method>
class vector_by_vector final : public convolution<typename S::in>
{
public:
    vector_by_vector(Method method, size_t length, description about)
        : d_method(std::move(method)), d_length(length)
    {
        this->about = about;
        this->about.piece_size = round_up(2048, length);
    }

    size_t run(const typename S::in* x, size_t count, void* sums) override
    {
        for (size_t at = 0; at < count; at += d_length)
            d_method.convolve(x + at, static_cast<typename S::out*>(sums) + at);
        return count;
    }

private:
    Method d_method;
    size_t d_length;
};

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
        const int128 bound = job.bound();
        const auto wrap =
            [&](auto method,
                description about) -> std::unique_ptr<convolution<typename S::in>> {
            return std::make_unique<vector_by_vector<S, decltype(method)>>(
                std::move(method), length, about);
        };

        switch (d_method) {
        case integer_method::fermat: {
            check("fermat", job, [](size_t n, int128 largest) {
                return n == ceil_pow2(n) && fermat_bits_for(largest, n) > 0;
            });
            const int bits = fermat_bits_for(bound, length);
            return wrap(
                by_transform<S>(make_fermat_convolver<S>(length, bits), length, job.taps),
                { d_method, (uint128(1) << bits) + 1, length });
        }
        case integer_method::mersenne:
            check("mersenne", job, [](size_t n, int128 largest) {
                return 2 * largest + 1 < int128(1) << mersenne_transform::exponent_for(n);
            });
            return wrap(mersenne_transform(job.taps),
                        { d_method,
                          (uint128(1) << mersenne_transform::exponent_for(length)) - 1,
                          length });
        case integer_method::rectangular: {
            check("rectangular", job, [](size_t n, int128) {
                return rectangular_transform::longest % n == 0;
            });
            rectangular_transform nested(job.taps);
            const size_t multiplications = nested.multiplications();
            return wrap(std::move(nested), { d_method, 0, multiplications });
        }
        default:
            const size_t points = std::max(ceil_pow2(2 * length - 1),
                                           4 * simd::lanes<double>()),
                         nprimes = primes_for(bound);
            return wrap(
                by_transform<S>(std::make_unique<prime_convolver<S>>(points, nprimes),
                                points,
                                job.taps),
                { integer_method::prime, uint128(product_of_primes(nprimes)), points });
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
        for (size_t n = rectangular_transform::longest; n > 0; n--)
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
