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
-   id: crossfade
    label: Crossfade (outputs)
    dtype: int
    default: '0'
    category: Streaming
    hide: part
-   id: flush
    label: Flush at End
    dtype: enum
    default: 'False'
    options: ['False', 'True']
    option_labels: ['No', 'Yes']
    option_attributes:
        cpp: ['false', 'true']
    hide: part
    category: Streaming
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
- ${ len({len(row) for row in taps}) == 1 }
- ${ len(taps[0]) > 0 }
- ${ crossfade >= 0 }
- ${ samp_delay >= 0 }
- ${ buffer_items >= -1 }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.ptv_fir_filter_${type}(${taps})
        self.${id}.set_crossfade(${crossfade})
        self.${id}.set_flush(${flush})
        self.${id}.set_phase_tag(${phase_tag})
        self.${id}.set_taps_tag(${taps_tag})
        self.${id}.declare_sample_delay(${samp_delay})
        self.${id}.set_buffer_items(${buffer_items})
    callbacks:
    - set_crossfade(${crossfade})
    - set_taps(${taps})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/ptv_fir_filter.h>']
    declarations: fastconv::ptv_fir_filter_${type}::sptr ${id};
    make: |-
        this->${id} = fastconv::ptv_fir_filter_${type}::make(${taps});
        this->${id}->set_crossfade(${crossfade});
        this->${id}->set_flush(${flush.cpp});
        this->${id}->set_phase_tag(${phase_tag});
        this->${id}->set_taps_tag(${taps_tag});
        this->${id}->declare_sample_delay(${samp_delay});
        this->${id}->set_buffer_items(${buffer_items});
    callbacks:
    - set_crossfade(${crossfade})
    - set_taps(${taps})
    link: ['gnuradio::gnuradio-fastconv']
    packages: [gnuradio-fastconv]
    translations:
        \[: '{'
        \]: '}'
        "'": '"'

documentation: >-
    An FIR filter whose taps repeat with a period P: y[n] = sum over k of taps[n % P][k] x[n
    - k]. Give P rows of one length, for P up to 65,536. Such a filter can correct an
    interleaved converter, for one. fastconv.lift(taps) gives its frequency response and
    aliases.


    New coefficients (a tuple of rows) can come by the message port, or at an exact sample
    by a stream tag with the Taps Tag Key. Crossfade blends them in over that many outputs.
    Flush at End appends the filter's tail when the stream ends. The sample that has a tag
    with the Phase Tag Key meets row 0. Sample Delay shifts the tags that pass through.


    Buffer Items: leave it at -1, and the stream buffers grow only for a stream that is fast
    enough to need it, so they add at most 2 ms of latency each. 0 keeps GNU Radio's own
    size. Any other number allows calls of that many items, whatever the rate.

file_format: 1
