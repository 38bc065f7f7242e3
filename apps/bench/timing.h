// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "row.h"

namespace bench {

struct rate {
    std::string name;
    role part;
    double msps; //!< million input samples a second
};

struct result {
    std::string group;
    std::string name;
    std::vector<rate> rates;
    std::map<std::string, double> figures;
    std::string limit = {}; //!< the one that binds

    //! Our rate over the fastest peer's; 0 if there is no peer.
    double ratio() const;
};

double wall_seconds();

/*!
 * The contenders take turns, \p rounds times for at least \p seconds each, so that they
 * meet the same disturbances. Each is credited with its best turn.
 */
std::vector<rate> take_turns(const race& field, int rounds, double seconds);

//! Also gives our share of the limit that binds the job: arithmetic, or moving its
//! samples.
result measure(const row& job, int rounds, double seconds);

} // namespace bench
