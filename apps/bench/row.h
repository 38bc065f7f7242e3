// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace bench {

enum class role {
    ours,  //!< the one that the row is about
    peer,  //!< the ratio is to the fastest of these
    shown, //!< for comparison only
};

struct contender {
    std::string name;
    role part;
    std::function<size_t()> call; //!< does some work, and returns the input samples done
    bool counts_all_threads = false; //!< timed by the process's CPU time

    //! In place of `call`, for another process: takes a turn of some seconds, and gives
    //! its rate.
    std::function<double(double)> times_itself = nullptr;
};

//! What a job needs for each input sample, by a textbook count.
struct work {
    double multiply_adds = 0; //!< of floats; one of doubles counts twice
    double bytes = 0;         //!< read plus written

    work operator*(double factor) const
    {
        return { multiply_adds * factor, bytes * factor };
    }
};

//! One job, and those who compete at it.
struct race {
    std::vector<contender> contenders;
    work needed = {};
    std::map<std::string, double> figures = {}; //!< reported beside the rates
};

//! A race is set up only when its turn comes, since peers can be slow to construct.
struct row {
    std::string group;
    std::string name;
    std::function<race()> set_up;
};

using rows = std::vector<row>;

void add_receiver_rows(rows& all);
void add_choice_rows(rows& all);
void add_fir_rows(rows& all);
void add_input_rows(rows& all);
void add_latency_rows(rows& all);
void add_iir_rows(rows& all);
void add_multirate_rows(rows& all);
void add_namesake_rows(rows& all);
void add_setter_rows(rows& all);
void add_integer_rows(rows& all);
void add_bank_rows(rows& all);
void add_tuner_bank_rows(rows& all);
void add_dft_rows(rows& all);
void add_command_rows(rows& all);

//! `auto` against the named methods, on about a thousand short filters and calls.
void add_dense_choice_rows(rows& all);

//! Overlap-save and overlap-add at each block length. \p type is fff, ccf or ccc.
void add_sweep_rows(rows& all, const std::string& type, size_t ntaps, int decimation);

} // namespace bench
