id: fastconv_state_space_filter
label: IIR Filter (State Space)
category: '[Fast Convolution]/Filters'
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
-   id: decim
    label: Decimation
    dtype: int
    default: '1'
-   id: A
    label: A
    dtype: raw
    default: '[[0.9]]'
-   id: B
    label: B
    dtype: raw
    default: '[0.1]'
-   id: C
    label: C
    dtype: raw
    default: '[1]'
-   id: D
    label: D
    dtype: raw
    default: '0'
- crossfade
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
        fastconv.state_space_filter_${type}(${A}, ${B}, ${C}, ${D}, ${decim})
    callbacks:
    - set_matrices(${A}, ${B}, ${C}, ${D})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/iir_filter.h>']
    declarations: fastconv::state_space_filter_${type}::sptr ${id};
    make: |-
        this->${id} = fastconv::state_space_filter_${type}::make(${A}, ${B}, ${C}, ${D}, ${decim});
    callbacks:
    - set_matrices(${A}, ${B}, ${C}, ${D})

documentation: >-
    A system with one input and one output, as scipy.signal.dlsim runs it: the next state is
    A z + B x, and the output is C z + D x. The order may be up to 256, and the arithmetic
    is in double precision. New matrices of the same order keep the state.


    In a message or a tag, new coefficients are a tuple of A, B, C and D.
