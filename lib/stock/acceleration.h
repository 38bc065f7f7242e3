// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

// The switches of the whole process; see internal::accelerate().

namespace gr::fastconv::stock {

double usual_batch_time();
bool keeps_stock_buffers();

} // namespace gr::fastconv::stock
