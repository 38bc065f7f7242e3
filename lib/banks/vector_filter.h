// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/filter.h>

#include <memory>

namespace gr::fastconv::banks {

//! A filter for each element of a vector: y[n][i] = sum_k taps[i][k] x[n - k][i].
class vector_filter final : public kernel::typed_filter<gr_complex, gr_complex>
{
public:
    using taps_type = std::vector<std::vector<float>>;

    explicit vector_filter(const taps_type& taps);
    ~vector_filter() override;

    //! As many rows as before. The input history is kept.
    void set_taps(const taps_type& taps);
    taps_type taps() const;

private:
    struct engine;

    void run(const void* in, size_t ninputs, void* out, size_t noutputs) override;
    void clear_state() override;
    size_t response_length() const override;

    std::unique_ptr<engine> d_engine;
};

} // namespace gr::fastconv::banks
