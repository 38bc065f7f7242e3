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
-   id: taps_tag
    label: Taps Tag Key
    dtype: string
    default: ''
    category: Streaming
    hide: part
-   id: samp_delay
    label: Sample Delay
    dtype: int
    default: '0'
    category: Streaming
    hide: part
-   id: buffer_items
    label: Buffer Items
    dtype: int
    default: '-1'
    category: Streaming
    hide: part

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
- ${ decim >= 1 }
- ${ all(len(row) == len(A) for row in A) }
- ${ len(B) == len(A) }
- ${ samp_delay >= 0 }
- ${ buffer_items >= -1 }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.state_space_filter_${type}(${A}, ${B}, ${C}, ${D}, ${decim})
        self.${id}.set_taps_tag(${taps_tag})
        self.${id}.declare_sample_delay(${samp_delay})
        self.${id}.set_buffer_items(${buffer_items})
    callbacks:
    - set_matrices(${A}, ${B}, ${C}, ${D})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/iir_filter.h>']
    declarations: fastconv::state_space_filter_${type}::sptr ${id};
    make: |-
        this->${id} = fastconv::state_space_filter_${type}::make(${A}, ${B}, ${C}, ${D}, ${decim});
        this->${id}->set_taps_tag(${taps_tag});
        this->${id}->declare_sample_delay(${samp_delay});
        this->${id}->set_buffer_items(${buffer_items});
    callbacks:
    - set_matrices(${A}, ${B}, ${C}, ${D})
    link: ['gnuradio::gnuradio-fastconv']
    packages: [gnuradio-fastconv]
    translations:
        \[: '{'
        \]: '}'
        "'": '"'

documentation: >-
    A system with one input and one output, as scipy.signal.dlsim runs it: the next state is
    A z + B x, and the output is C z + D x. The order may be up to 256, and the arithmetic
    is in double precision. New matrices of the same order keep the state.


    New coefficients (a tuple of A, B, C and D) can come by the message port, or at an exact
    sample by a stream tag with the Taps Tag Key. Sample Delay shifts the tags that pass
    through.


    Buffer Items: leave it at -1, and the stream buffers grow only for a stream that is fast
    enough to need it, so they add at most 2 ms of latency each. 0 keeps GNU Radio's own
    size. Any other number allows calls of that many items, whatever the rate.

file_format: 1
