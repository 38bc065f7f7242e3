// SPDX-License-Identifier: GPL-3.0-or-later
// The choice that `auto` makes, against each method by itself.

#include "fir_job.h"

#include "fir/accuracy/input_levels.h"

namespace bench {
namespace {

//! A method by transforms keeps quiet outputs quiet only with the watch that `auto` adds.
template <class Sample>
contender watched(contender plain, size_t ntaps, const Sample* x, size_t call)
{
    namespace fir = gr::fastconv::fir;
    const auto levels = std::make_shared<fir::input_levels>(
        fir::input_levels::filter{ ntaps, 1 / double(ntaps), { ntaps, 4 * ntaps } },
        gr::fastconv::parts<Sample>);
    // The call stays open, so that the peer does not pay for keeping a second history.
    const auto past = std::make_shared<fir::history<Sample>>(levels->need());
    past->begin_call(x, call);
    plain.call = [=, filter = plain.call] {
        const size_t done = filter();
        levels->find_swamped(*past, [](int64_t, int64_t, bool) {});
        past->renumber(int64_t(call));
        return done;
    };
    return plain;
}

template <class Type>
void add_choice(rows& all, size_t ntaps, size_t decimation, size_t call)
{
    all.push_back(
        { "auto",
          fmt::format("{} {} by {} in {}", Type::name, ntaps, decimation, call),
          [=] {
              const fir_job<Type> job(ntaps, int(decimation), call, 3);
              const auto by_transforms = [&](const char* name, fir_method method) {
                  return watched(
                      job.our(name, role::peer, method), ntaps, job.inputs(), call);
              };
              return race{ { job.our("auto", role::ours, fir_method::automatic),
                             job.our("direct", role::peer, fir_method::direct),
                             by_transforms("save", fir_method::overlap_save),
                             by_transforms("add", fir_method::overlap_add),
                             by_transforms("partitioned", fir_method::partitioned) } };
          } });
}

template <class Type>
void add_random_choice(rows& all, std::mt19937& generator)
{
    const auto log_uniform = [&](double low, double high) {
        return size_t(low * std::pow(high / low, std::ldexp(double(generator()), -32)));
    };
    const size_t decimation = generator() % 3 == 0 ? 1 : log_uniform(2, 400);
    const size_t ntaps =
        decimation == 1 ? log_uniform(8, 20000) : decimation * log_uniform(4, 100);
    add_choice<Type>(all, ntaps, decimation, log_uniform(256, 65536));
}

template <class Type>
void add_dense_choices(rows& all)
{
    for (const size_t decimation : { 1, 2, 3, 5, 8 })
        for (const size_t call : { 64, 512, 4095, 65536 })
            for (size_t ntaps = 4; ntaps <= 600; ntaps += (ntaps + 2) / 3)
                add_choice<Type>(all, ntaps, decimation, call);
}

} // namespace

void add_choice_rows(rows& all)
{
    for (const size_t call : { size_t(8192), large_call })
        add_choice<ccf>(all, 12801, 320, call);
    std::mt19937 generator(1);
    for (int i = 0; i < 20; i++) {
        add_random_choice<ccf>(all, generator);
        add_random_choice<fff>(all, generator);
        add_random_choice<ccc>(all, generator);
    }
}

void add_dense_choice_rows(rows& all)
{
    add_dense_choices<ccf>(all);
    add_dense_choices<fff>(all);
    add_dense_choices<ccc>(all);
}

} // namespace bench
