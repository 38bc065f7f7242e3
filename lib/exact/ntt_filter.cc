// SPDX-License-Identifier: GPL-3.0-or-later
#include "exact/fermat_sections.h"
#include "exact/prime_arithmetic.h"
#include "fir/planning/planner.h"
#include "integer/sliding.h"

namespace gr::fastconv::integer {
namespace {

class sectioned final : public algorithm<sectioned>
{
public:
    explicit sectioned(integer_method method) : d_method(method)
    {
        if (method == integer_method::mersenne || method == integer_method::rectangular)
            refuse("method is one for cyclic convolution, but must be auto, direct, "
                   "prime or fermat");
    }

    template <class S>
    std::unique_ptr<convolution<typename S::in>> make_for(const task& job) const
    {
        const auto h = fir::polyphase(job.taps, 1, job.decimation);
        const prime_arithmetic<S> math(job);
        if (d_method == integer_method::fermat) {
            const int bits = fermat_bits(job);
            return slide<S>(
                std::make_unique<fermat_sections<S>>(h, bits, math.make_direct(h)),
                h.shape,
                job.lead,
                d_method,
                (uint128(1) << bits) + 1);
        }
        return slide<S>(d_method == integer_method::direct
                            ? math.make_direct(h)
                            : fir::planner<S>(math).make_fastest(
                                  h, d_method == integer_method::prime),
                        h.shape,
                        job.lead,
                        integer_method::prime,
                        math.modulus());
    }

private:
    static int fermat_bits(const task& job)
    {
        const int bits = fermat_bits_for(job.bound());
        if (bits == 0)
            refuse("method is fermat, but these taps can give sums of {} bits and its "
                   "largest modulus holds {}: use prime",
                   range_of_sum(job.taps, job.samples).bits(),
                   most_fermat_bits);
        return bits;
    }

    template <class S>
    static std::unique_ptr<convolution<typename S::in>>
    slide(fir::engine_ptr<S> engine,
          const fir::frame_shape& shape,
          size_t lead,
          integer_method transform,
          uint128 modulus)
    {
        auto made = std::make_unique<sliding<S>>(std::move(engine), shape, lead);
        if (made->about.transform_length > 0) {
            made->about.method = transform;
            made->about.modulus = modulus;
        }
        return made;
    }

    integer_method d_method;
};

} // namespace
} // namespace gr::fastconv::integer

namespace gr::fastconv::kernel {

ntt_filter::ntt_filter(const integer_taps& taps,
                       const fixed_point& format,
                       integer_method method)
    : integer_fir(taps, format, std::make_unique<integer::sectioned>(method))
{
}

} // namespace gr::fastconv::kernel
