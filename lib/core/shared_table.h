// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <map>
#include <memory>
#include <mutex>

namespace gr::fastconv {

/*!
 * `Table(size, Args...)`, or a larger one if a filter already holds it. A table lives as
 * long as its last user; the latest small one stays, for programs that make filter after
 * filter.
 */
template <class Table, auto... Args>
std::shared_ptr<const Table> shared_table(size_t size)
{
    constexpr size_t small_size = 1 << 17; // a few MiB
    static std::mutex mutex;
    static std::shared_ptr<const Table> latest_small;
    static std::map<size_t, std::weak_ptr<const Table>> by_size;

    const std::lock_guard guard(mutex);
    for (auto entry = by_size.lower_bound(size); entry != by_size.end(); ++entry)
        if (auto table = entry->second.lock())
            return table;
    std::shared_ptr<const Table> table = std::make_unique<Table>(size, Args...);
    by_size[size] = table;
    if (size <= small_size)
        latest_small = table;
    return table;
}

} // namespace gr::fastconv
