id: fastconv_ptv_fir_filter
label: Periodic FIR Filter
category: '[Fast Convolution]/Time-Varying Filters'
flags: [python, cpp]

parameters:
-   id: type
    label: Type
    dtype: enum
    default: ccf
    options: [ccc, ccf, fff]
    option_labels:
    - Complex -> Complex (Complex Taps)
    - Complex -> Complex (Real Taps)
    - Float -> Float (Real Taps)
    option_attributes:
        input: [complex, complex, float]
        output: [complex, complex, float]
        taps: [complex_vector, real_vector, real_vector]
    hide: part
-   id: taps
    label: Rows of Taps
    dtype: raw
    default: '[[1], [-1]]'
- crossfade
- flush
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

asserts:
- ${ len({len(row) for row in taps}) == 1 }
- ${ len(taps[0]) > 0 }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.ptv_fir_filter_${type}(${taps})
    callbacks:
    - set_taps(${taps})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/ptv_fir_filter.h>']
    declarations: fastconv::ptv_fir_filter_${type}::sptr ${id};
    make: |-
        this->${id} = fastconv::ptv_fir_filter_${type}::make(${taps});
    callbacks:
    - set_taps(${taps})

documentation: >-
    An FIR filter whose taps repeat with a period P: y[n] = sum over k of taps[n % P][k] x[n
    - k]. Give P rows of one length, for P up to 65,536. Such a filter can correct an
    interleaved converter, for one. fastconv.lift(taps) gives its frequency response and
    aliases.


    In a message or a tag, new coefficients are a tuple of rows.
