// SPDX-License-Identifier: GPL-3.0-or-later
#include "cic/cascade.h"

#include "cic/lane_weights.h"
#include "core/numbers.h"
#include "integer/formats.h"
#include "simd/integer/integrators.h"
#include "simd/target.h"

#include <array>

namespace gr::fastconv::cic {
namespace {

//! The sums of a call stay in the first-level cache.
constexpr size_t piece_outputs = 1024;

//! Calls `use(n)` with \p stages as a constant if there are few, so that the loops over
//! the stages can be unrolled and their words kept in registers; otherwise with 0.
template <size_t Most, class Use>
auto with_constant(size_t stages, Use&& use)
{
    if constexpr (Most > 0)
        if (stages != Most)
            return with_constant<Most - 1>(stages, use);
    return use(std::integral_constant<size_t, Most>());
}

//! I and Q in one vector register, so that they share each addition.
using word_pair = uint64_t __attribute__((vector_size(16)));

template <class Word, size_t Parts>
auto& operator+=(std::array<Word, Parts>& sum, const std::array<Word, Parts>& term)
{
    for (size_t part = 0; part < Parts; part++)
        sum[part] += term[part];
    return sum;
}

template <class Word, size_t Parts>
void operator-=(std::array<Word, Parts>& sum, const std::array<Word, Parts>& term)
{
    for (size_t part = 0; part < Parts; part++)
        sum[part] -= term[part];
}

//! What both directions share. A sample is Parts numbers of type Raw.
template <class Raw, size_t Parts, class Word>
class words : public cascade
{
public:
    explicit words(const shape& size)
        : d_size(size), d_integrators(size.stages), d_combs(size.delay * size.stages)
    {
    }

    void clear(size_t /*lead*/) override
    {
        std::fill(d_integrators.begin(), d_integrators.end(), sample());
        std::fill(d_combs.begin(), d_combs.end(), sample());
    }

protected:
    using sample = std::conditional_t<Parts == 2 && sizeof(Word) == 8,
                                      word_pair,
                                      std::array<Word, Parts>>;
    static constexpr size_t most_unrolled = sizeof(Word) == 8 ? 6 : 0;

    template <class Number>
    static sample read(const Number* x)
    {
        if constexpr (Parts == 2)
            return sample{ Word(x[0]), Word(x[1]) };
        else
            return sample{ Word(x[0]) };
    }

    static void write(const sample& value, void* real, void* imag, size_t n)
    {
        static_cast<Word*>(real)[n] = value[0];
        if constexpr (Parts == 2)
            static_cast<Word*>(imag)[n] = value[1];
    }

    //! Through the stages from \p first on.
    static sample integrate(sample value, sample* sums, size_t first, size_t stages)
    {
        for (size_t j = first; j < stages; j++)
            value = sums[j] += value;
        return value;
    }

    //! The combs' inputs lie in a ring of `delay` rows, of which \p row is the oldest.
    sample comb(sample value, size_t stages, size_t& row)
    {
        sample* const delayed = &d_combs[row * stages];
        for (size_t j = 0; j < stages; j++)
            value -= std::exchange(delayed[j], value);
        row = row + 1 < d_size.delay ? row + 1 : 0;
        return value;
    }

    //! Calls `loop(integrators, stages, row)` on copies that no store can change.
    template <class Loop>
    size_t with_state(Loop&& loop)
    {
        return with_constant<most_unrolled>(d_size.stages, [&](auto stages) {
            size_t row = d_row, made = 0;
            if constexpr (stages == 0) {
                made = loop(d_integrators.data(), d_size.stages, row);
            } else {
                sample sums[stages];
                for (size_t j = 0; j < stages; j++)
                    sums[j] = d_integrators[j];
                made = loop(sums, stages, row);
                for (size_t j = 0; j < stages; j++)
                    d_integrators[j] = sums[j];
            }
            d_row = row;
            return made;
        });
    }

    const shape d_size;

private:
    std::vector<sample> d_integrators;
    std::vector<sample> d_combs;
    size_t d_row = 0;
};

template <class Raw, size_t Parts, class Word>
class decimator : public words<Raw, Parts, Word>
{
public:
    using decimator::words::words;

    void clear(size_t lead) override
    {
        decimator::words::clear(lead);
        d_due = lead + 1;
    }

    size_t piece_size() const override { return piece_outputs * this->d_size.decimation; }

    size_t run(const void* samples, size_t count, void* real, void* imag) override
    {
        return this->with_state([=](auto* sums, auto stages, size_t& row) {
            const Raw *x = static_cast<const Raw*>(samples), *const end =
                                                                 x + count * Parts;
            const size_t step = this->d_size.decimation;
            size_t made = 0, due = d_due;
            for (; x < end; x += Parts) {
                const auto sum = this->integrate(this->read(x), sums, 0, stages);
                if (--due == 0) {
                    this->write(this->comb(sum, stages, row), real, imag, made++);
                    due = step;
                }
            }
            d_due = due;
            return made;
        });
    }

protected:
    size_t d_due = 1; // the inputs that complete the next output
};

//! The same with its integrators in the vector unit, which pays if that is wide and
//! outputs are rare.
template <class Raw, size_t Parts>
class lane_decimator final : public decimator<Raw, Parts, uint64_t>
{
public:
    static bool suits(const shape& size)
    {
        const size_t lanes = simd::lanes<uint64_t>();
        return size.stages <= simd::most_lane_stages && lanes >= 4 &&
               size.decimation * lanes >= 64;
    }

    explicit lane_decimator(const shape& size)
        : lane_decimator::decimator(size),
          d_weights(lane_weights(size.stages, Parts, simd::lanes<uint64_t>())),
          d_state(d_weights.size())
    {
    }

    void clear(size_t lead) override
    {
        lane_decimator::decimator::clear(lead);
        std::fill(d_state.begin(), d_state.end(), 0);
    }

    size_t run(const void* x, size_t count, void* real, void* imag) override
    {
        const size_t step = this->d_size.decimation,
                     made = (count + step - this->d_due) / step;
        simd::integrate({ this->d_size.stages, Parts, d_weights.data(), d_state.data() },
                        static_cast<const Raw*>(x),
                        count,
                        this->d_due,
                        step,
                        d_sums);
        this->d_due += made * step - count;
        return this->with_state([=](auto*, auto stages, size_t& row) {
            for (size_t n = 0; n < made; n++)
                this->write(this->comb(this->read(d_sums + n * Parts), stages, row),
                            real,
                            imag,
                            n);
            return made;
        });
    }

private:
    const aligned_vector<uint64_t> d_weights;
    aligned_vector<uint64_t> d_state;
    uint64_t d_sums[piece_outputs * Parts];
};

template <class Raw, size_t Parts, class Word>
class interpolator final : public words<Raw, Parts, Word>
{
public:
    using interpolator::words::words;

    size_t piece_size() const override
    {
        return ceil_div(piece_outputs, this->d_size.interpolation);
    }

    //! The inserted zeros leave the first integrator as it is.
    size_t run(const void* samples, size_t count, void* real, void* imag) override
    {
        return this->with_state([=](auto* sums, auto stages, size_t& row) {
            const Raw* const x = static_cast<const Raw*>(samples);
            const size_t step = this->d_size.interpolation;
            for (size_t n = 0; n < count; n++) {
                const auto held = this->integrate(
                    this->comb(this->read(x + n * Parts), stages, row), sums, 0, 1);
                for (size_t m = n * step; m < (n + 1) * step; m++)
                    this->write(this->integrate(held, sums, 1, stages), real, imag, m);
            }
            return count * step;
        });
    }
};

template <class Raw, size_t Parts, class Word>
std::unique_ptr<cascade> make_with(const shape& size)
{
    if (size.interpolation > 1)
        return std::make_unique<interpolator<Raw, Parts, Word>>(size);
    if (sizeof(Word) == 8 && lane_decimator<Raw, Parts>::suits(size))
        return std::make_unique<lane_decimator<Raw, Parts>>(size);
    return std::make_unique<decimator<Raw, Parts, Word>>(size);
}

template <class Raw>
std::unique_ptr<cascade> make_for(const shape& size, size_t parts, bool wide)
{
    if (parts == 1)
        return wide ? make_with<Raw, 1, uint128>(size)
                    : make_with<Raw, 1, uint64_t>(size);
    return wide ? make_with<Raw, 2, uint128>(size) : make_with<Raw, 2, uint64_t>(size);
}

} // namespace

std::unique_ptr<cascade> cascade::make(const shape& size, sample_type in_type, bool wide)
{
    const integer::number_format in = integer::format_of(in_type);
    return in.bits == 8    ? make_for<int8_t>(size, in.parts, wide)
           : in.bits == 16 ? make_for<int16_t>(size, in.parts, wide)
                           : make_for<int32_t>(size, in.parts, wide);
}

} // namespace gr::fastconv::cic
