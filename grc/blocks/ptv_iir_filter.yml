id: fastconv_ptv_iir_filter
label: Periodic IIR Filter
category: '[Fast Convolution]/Time-Varying Filters'
flags: [python, cpp]

parameters:
-   id: type
    label: Type
    dtype: enum
    default: ffd
    options: [ffd, ccd]
    option_labels: [Float -> Float (Real Taps), Complex -> Complex (Real Taps)]
    option_attributes:
        input: [float, complex]
        output: [float, complex]
        taps: [real_vector, real_vector]
    hide: part
-   id: b
    label: Rows of b
    dtype: raw
    default: '[[1], [1]]'
-   id: a
    label: Rows of a
    dtype: raw
    default: '[[1, -0.5], [1, 0.5]]'
- crossfade
- phase_tag
- taps_tag
- length_tag
- samp_delay
- buffer_items

inputs:
-   domain: stream
    dtype: ${ type.input }
-   domain: message
    id: taps
    optional: true

outputs:
-   domain: stream
    dtype: ${ type.output }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.ptv_iir_filter_${type}(${b}, ${a})
    callbacks:
    - set_taps(${b}, ${a})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/iir_filter.h>']
    declarations: fastconv::ptv_iir_filter_${type}::sptr ${id};
    make: |-
        this->${id} = fastconv::ptv_iir_filter_${type}::make(${b}, ${a});
    callbacks:
    - set_taps(${b}, ${a})

documentation: >-
    A recursive filter whose coefficients repeat with a period P:

        sum over l of a[n % P][l] y[n - l] = sum over k of b[n % P][k] x[n - k]

    Give P rows of each. Stability is a matter of the whole period, not of each row; an
    unstable filter runs, with a warning. fastconv.lift(b, a) gives its poles and response.


    In a message or a tag, new coefficients are a tuple of b and a.
