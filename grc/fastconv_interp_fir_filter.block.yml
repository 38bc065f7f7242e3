id: fastconv_interp_fir_filter
label: Interpolating FIR Filter (Fast)
category: '[Fast Convolution]/Resamplers'
flags: [python, cpp]

parameters:
-   id: type
    label: Type
    dtype: enum
    default: ccf
    options: [ccc, ccf, fcc, fff, fsf, scc]
    option_labels:
    - Complex -> Complex (Complex Taps)
    - Complex -> Complex (Real Taps)
    - Float -> Complex (Complex Taps)
    - Float -> Float (Real Taps)
    - Float -> Short (Real Taps)
    - Short -> Complex (Complex Taps)
    option_attributes:
        input: [complex, complex, float, float, float, short]
        output: [complex, complex, complex, float, short, complex]
        taps:
        - complex_vector
        - real_vector
        - complex_vector
        - real_vector
        - real_vector
        - complex_vector
    hide: part
-   id: interp
    label: Interpolation
    dtype: int
    default: '1'
-   id: taps
    label: Taps
    dtype: ${ type.taps }
    default: '[1]'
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
- ${ interp >= 1 }
- ${ len(taps) > 0 }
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
        fastconv.interp_fir_filter_${type}(${interp}, ${taps})
        self.${id}.set_crossfade(${crossfade})
        self.${id}.set_flush(${flush})
        self.${id}.set_taps_tag(${taps_tag})
        self.${id}.declare_sample_delay(${samp_delay})
        self.${id}.set_buffer_items(${buffer_items})
    callbacks:
    - set_crossfade(${crossfade})
    - set_taps(${taps})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/resampler.h>']
    declarations: fastconv::interp_fir_filter_${type}::sptr ${id};
    make: |-
        this->${id} = fastconv::interp_fir_filter_${type}::make(${interp}, ${taps});
        this->${id}->set_crossfade(${crossfade});
        this->${id}->set_flush(${flush.cpp});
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
    Inserts interpolation - 1 zeros after each sample and filters the result, as the stock
    Interpolating FIR Filter does. No zero is multiplied, and long filters use fast
    convolution. For a gain of 1, the taps must add up to the interpolation.


    New coefficients (a vector of taps) can come by the message port, or at an exact sample
    by a stream tag with the Taps Tag Key. Crossfade blends them in over that many outputs.
    Flush at End appends the filter's tail when the stream ends. Sample Delay shifts the
    tags that pass through.


    Buffer Items: leave it at -1, and the stream buffers grow only for a stream that is fast
    enough to need it, so they add at most 2 ms of latency each. 0 keeps GNU Radio's own
    size. Any other number allows calls of that many items, whatever the rate.

file_format: 1
