// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/kernel/filter.h>
#include <gnuradio/fastconv/kernel/fir_method.h>

#include <memory>
#include <string>

namespace gr::fastconv::kernel {

//! What all single-precision FIR kernels share.
template <class IN_T, class OUT_T, class TAP_T>
class FASTCONV_API fir_base : public typed_filter<IN_T, OUT_T>
{
public:
    ~fir_base() override;

    //! From now on, new taps fade in linearly over \p noutputs outputs; 0 to 2^24.
    void set_crossfade(int noutputs);
    int crossfade() const;

    //! The method used for large calls; never `automatic`.
    fir_method method() const;

    //! What runs the taps, in words: the method, and their rank or whether zeros are
    //! skipped.
    std::string engine() const;

    //! The new inputs in each block of that method; 0 for the direct form.
    size_t block_size() const;

    size_t efficient_call_size() const override;

protected:
    //! One row of taps, or a row for each phase of a time-varying filter.
    using table = std::vector<std::vector<TAP_T>>;

    fir_base(const table& rows,
             filter::rate_change rate,
             fir_method method = fir_method::automatic,
             size_t block_size = 0);

    void set_rows(const table& rows);
    table rows() const;

    //! The history is kept, and the next input completes an output.
    void set_rate(filter::rate_change rate);

    void set_thread_count(size_t count);
    size_t thread_count() const;

    //! The row of a time-varying filter that the next input meets.
    size_t next_row() const;
    void set_next_row(int row);

    //! The same, with the lock held.
    size_t row_at_hand() const;

    void run(const void* in, size_t ninputs, void* out, size_t noutputs) override;

private:
    void clear_state() override;
    size_t response_length() const override;
    void rewind(int64_t ninputs) override;

    struct FASTCONV_LOCAL impl;
    std::unique_ptr<impl> d_impl;
};

//! An FIR kernel with one list of taps, and any rational change of rate.
template <class IN_T, class OUT_T, class TAP_T>
class FASTCONV_API polyphase_fir : public fir_base<IN_T, OUT_T, TAP_T>
{
public:
    using taps_type = std::vector<TAP_T>;

    /*!
     * Changes the taps from the next input on: 1 to 2^24 finite values. The input history
     * is kept as far back as the former taps reached, and counts as zeros before that.
     */
    void set_taps(const taps_type& taps);
    taps_type taps() const;

    int interpolation() const { return int(this->rate().interpolation); }
    int decimation() const { return int(this->rate().decimation); }

protected:
    polyphase_fir(const taps_type& taps,
                  filter::rate_change rate,
                  fir_method method = fir_method::automatic,
                  size_t block_size = 0);
};

} // namespace gr::fastconv::kernel
