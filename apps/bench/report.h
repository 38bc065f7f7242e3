// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "timing.h"

namespace bench {

//! Prints results as they come, with a heading whenever the columns change.
class table_printer
{
public:
    table_printer();
    void print(const result& outcome);

private:
    std::string d_heading;
};

void print_json(const std::vector<result>& outcomes);

} // namespace bench
