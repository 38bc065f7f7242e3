// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/fastconv/api.h>
#include <gnuradio/gr_complex.h>

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <type_traits>
#include <vector>

namespace gr::fastconv {

//! Sample types, under GRC's names. A complex sample is its real part, then its
//! imaginary. cu8 is a pair of unsigned bytes with zero at 127.5, as an RTL-SDR gives.
enum class sample_type { s8, s16, s32, s64, sc8, sc16, sc32, sc64, f32, fc32, cu8 };

//! The sample type of int16_t, float or gr_complex.
template <class T>
inline constexpr sample_type sample_type_of =
    std::is_same_v<T, int16_t> ? sample_type::s16
    : std::is_same_v<T, float> ? sample_type::f32
                               : sample_type::fc32;

//! One item of a stream: a sample, or a vector of samples.
struct FASTCONV_API item_format {
    sample_type type;
    size_t vector_length = 0; //!< 0 for a plain sample

    size_t bytes() const;
};

class packets;

namespace stock {
class namesake;
}

namespace kernel {

/*!
 * What every kernel has in common: a stream goes in, cut into calls of any size and
 * alignment, and each output comes out of the call that completes it.
 *
 * All member functions may be called from any thread. Input and output must not overlap.
 */
class FASTCONV_API filter
{
public:
    //! Output m is complete with input `lead + floor(m * decimation / interpolation)`.
    struct rate_change {
        uint64_t interpolation = 1;
        uint64_t decimation = 1;
        uint64_t lead = 0;
    };

    virtual ~filter();
    filter(const filter&) = delete;
    filter& operator=(const filter&) = delete;

    item_format input_format() const { return d_input_format; }
    item_format output_format() const { return d_output_format; }
    rate_change rate() const;

    //! How many outputs the next \p ninputs inputs complete.
    size_t outputs_for(size_t ninputs) const;

    //! The most inputs that complete no more than \p noutputs outputs.
    size_t inputs_for(size_t noutputs) const;

    /*!
     * The output that is nearest in time to an input, floor(input * rate + 0.5). Both are
     * counted from the next one, so the latest output is -1.
     */
    int64_t output_at(size_t input) const;

    //! The smallest call, in inputs, that runs at full speed.
    virtual size_t efficient_call_size() const;

    /*!
     * Filters \p ninputs items and returns the number of outputs. Throws, with the state
     * unchanged, if that would be more than \p capacity.
     */
    size_t process_items(const void* in, size_t ninputs, void* out, size_t capacity);

    //! Ends the stream: returns the rest of a finite response and starts from zero state.
    std::vector<std::byte> flush_items();

    //! Returns to zero state and clears the counters. The coefficients stay.
    void reset();

protected:
    filter(item_format input, item_format output, rate_change rate);

    /*!
     * For a constructor. If run() takes fc32, the input may be cu8, sc8 or sc16 instead.
     * It is then converted on the way, so that its full scale is 1.
     */
    void convert_from(sample_type in_type);

    //! Guards whatever the private hooks below touch; they are called with it held.
    [[nodiscard]] std::unique_lock<std::mutex> lock() const
    {
        return std::unique_lock(d_mutex);
    }

    //! With the lock held: the next input is the first of a stream at \p rate. Its
    //! outputs come later by \p phase steps of the interpolated rate, fewer than the
    //! decimation.
    void change_rate(rate_change rate, uint64_t phase = 0);

    //! With the lock held: the inputs since the stream began, or the rate changed.
    uint64_t inputs_so_far() const { return d_ninputs; }

    //! With the lock held: the stream counts as having come this far.
    void resume_at(uint64_t ninputs, uint64_t noutputs);

private:
    friend packets;
    friend stock::namesake;

    virtual void run(const void* in, size_t ninputs, void* out, size_t noutputs) = 0;
    virtual void clear_state() = 0;
    virtual void clear_counters() {}

    //! Length of a finite impulse response at the interpolated rate; 0 for no tail.
    virtual size_t response_length() const { return 0; }

    //! Runs the filter on \p ninputs samples of silence.
    virtual void run_silence(size_t ninputs, void* out, size_t noutputs);

    // The timing, which follows rate() unless a kernel keeps its own clock.
    virtual size_t completed_by(size_t ninputs) const;   // outputs_for()
    virtual size_t inputs_within(size_t noutputs) const; // inputs_for()
    virtual int64_t nearest_output(size_t input) const;  // output_at()

    //! The outputs of the next \p ninputs, and the tail after those.
    virtual size_t outputs_to_end(size_t ninputs) const;

    //! Forgets the input history, but keeps the phase of the outputs and of any
    //! oscillator as it was \p ninputs ago.
    virtual void rewind(int64_t /*ninputs*/) { restart(); }

    void restart();
    void run_and_count(const void* in, size_t ninputs, void* out, size_t noutputs);

    //! Of an input as run() takes it.
    size_t converted_bytes() const;

    struct FASTCONV_LOCAL converter;
    std::unique_ptr<converter> d_converter; // null unless the input is converted
    item_format d_input_format;
    const item_format d_output_format;
    rate_change d_rate; // written under both mutexes, so that the hooks may ask for it
    uint64_t d_fraction = 0; // what the phase adds to the lead, in interpolated steps
    bool d_begun = false;
    uint64_t d_ninputs = 0;
    uint64_t d_noutputs = 0;
    mutable std::mutex d_mutex;
    mutable std::mutex d_rate_mutex;
};

//! A kernel whose sample types are known at compile time.
template <class IN_T, class OUT_T>
class FASTCONV_API typed_filter : public filter
{
public:
    //! Filters \p ninputs items into \p out, which has room for outputs_for(ninputs).
    //! With an `in_type` of its own, a kernel takes its samples through process_items()
    //! alone.
    size_t process(const IN_T* in, size_t ninputs, OUT_T* out)
    {
        if (input_format().type != sample_type_of<IN_T>)
            throw std::invalid_argument("in_type is not fc32, so call process_items()");
        return process_items(in, ninputs, out, SIZE_MAX);
    }

    //! As flush_items().
    std::vector<OUT_T> flush()
    {
        const std::vector<std::byte> bytes = flush_items();
        const auto* first = reinterpret_cast<const OUT_T*>(bytes.data());
        return { first, first + bytes.size() / sizeof(OUT_T) };
    }

protected:
    explicit typed_filter(rate_change rate, size_t in_length = 0, size_t out_length = 0)
        : filter({ sample_type_of<IN_T>, in_length },
                 { sample_type_of<OUT_T>, out_length },
                 rate)
    {
    }
};

} // namespace kernel
} // namespace gr::fastconv
