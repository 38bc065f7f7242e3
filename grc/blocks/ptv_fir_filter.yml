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
-   id: offsets
    label: Offsets
    dtype: raw
    default: '[]'
    hide: part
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

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.ptv_fir_filter_${type}(${taps}, ${offsets})
    callbacks:
    - set_taps(${taps})
    - set_offsets(${offsets})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/ptv_fir_filter.h>']
    declarations: fastconv::ptv_fir_filter_${type}::sptr ${id};
    make: |-
        this->${id} = fastconv::ptv_fir_filter_${type}::make(${taps}, ${offsets});
    callbacks:
    - set_taps(${taps})
    - set_offsets(${offsets})

documentation: >-
    An FIR filter whose taps repeat with a period P: y[n] = sum over k of taps[n % P][k] x[n
    - k]. Give P rows of one length, for P up to 65,536. Such a filter can correct an
    interleaved converter, for one. fastconv.lift(taps) gives its frequency response and
    aliases.


    Offsets has a number for each row, which is added to its outputs, or is empty.
    fastconv.design_periodic fits the rows and the offsets to a recording. Save them with
    numpy.savez(file, taps=taps, offsets=offsets), and read them with a Filter File block whose
    Kind is Periodic Rows.


    In a message or a tag, new coefficients are a tuple of rows.
