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
-   id: phase_tag
    label: Phase Tag Key
    dtype: string
    default: ''
    category: Streaming
    hide: part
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
- ${ len({len(row) for row in b}) == 1 }
- ${ len(b[0]) > 0 }
- ${ len({len(row) for row in a}) == 1 }
- ${ len(a[0]) > 0 }
- ${ len(a) == len(b) }
- ${ all(row[0] != 0 for row in a) }
- ${ samp_delay >= 0 }
- ${ buffer_items >= -1 }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.ptv_iir_filter_${type}(${b}, ${a})
        self.${id}.set_phase_tag(${phase_tag})
        self.${id}.set_taps_tag(${taps_tag})
        self.${id}.declare_sample_delay(${samp_delay})
        self.${id}.set_buffer_items(${buffer_items})
    callbacks:
    - set_taps(${b}, ${a})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/iir_filter.h>']
    declarations: fastconv::ptv_iir_filter_${type}::sptr ${id};
    make: |-
        this->${id} = fastconv::ptv_iir_filter_${type}::make(${b}, ${a});
        this->${id}->set_phase_tag(${phase_tag});
        this->${id}->set_taps_tag(${taps_tag});
        this->${id}->declare_sample_delay(${samp_delay});
        this->${id}->set_buffer_items(${buffer_items});
    callbacks:
    - set_taps(${b}, ${a})
    link: ['gnuradio::gnuradio-fastconv']
    packages: [gnuradio-fastconv]
    translations:
        \[: '{'
        \]: '}'
        "'": '"'

documentation: >-
    A recursive filter whose coefficients repeat with a period P:

        sum over l of a[n % P][l] y[n - l] = sum over k of b[n % P][k] x[n - k]

    Give P rows of each. Stability is a matter of the whole period, not of each row; an
    unstable filter runs, with a warning. fastconv.lift(b, a) gives its poles and response.


    New coefficients (a tuple of b and a) can come by the message port, or at an exact
    sample by a stream tag with the Taps Tag Key. The sample that has a tag with the Phase
    Tag Key meets row 0. Sample Delay shifts the tags that pass through.


    Buffer Items: leave it at -1, and the stream buffers grow only for a stream that is fast
    enough to need it, so they add at most 2 ms of latency each. 0 keeps GNU Radio's own
    size. Any other number allows calls of that many items, whatever the rate.

file_format: 1
