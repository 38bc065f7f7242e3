id: fastconv_rational_resampler
label: Rational Resampler (Fast)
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
-   id: decim
    label: Decimation
    dtype: int
    default: '1'
-   id: taps
    label: Taps
    dtype: ${ type.taps }
    default: '[]'
    hide: ${ 'none' if len(taps) else 'part' }
-   id: fbw
    label: Fractional BW
    dtype: real
    default: '0'
    hide: part
-   id: keep_transient
    label: Keep Transient
    dtype: enum
    default: 'False'
    options: ['False', 'True']
    option_labels: ['No', 'Yes']
    option_attributes:
        cpp: ['false', 'true']
    hide: part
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
- ${ decim >= 1 }
- ${ fbw < 0.5 or len(taps) > 0 }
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
        fastconv.rational_resampler_${type}(${interp}, ${decim}, ${taps or '[]'}, ${fbw}, ${keep_transient})
        self.${id}.set_crossfade(${crossfade})
        self.${id}.set_flush(${flush})
        self.${id}.set_taps_tag(${taps_tag})
        self.${id}.declare_sample_delay(${samp_delay})
        self.${id}.set_buffer_items(${buffer_items})
    callbacks:
    - set_crossfade(${crossfade})
    - set_taps(${taps or '[]'})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/resampler.h>']
    declarations: fastconv::rational_resampler_${type}::sptr ${id};
    make: |-
        this->${id} = fastconv::rational_resampler_${type}::make(${interp}, ${decim}, ${taps or '[]'}, ${fbw}, ${keep_transient.cpp});
        this->${id}->set_crossfade(${crossfade});
        this->${id}->set_flush(${flush.cpp});
        this->${id}->set_taps_tag(${taps_tag});
        this->${id}->declare_sample_delay(${samp_delay});
        this->${id}->set_buffer_items(${buffer_items});
    callbacks:
    - set_crossfade(${crossfade})
    - set_taps(${taps or '[]'})
    link: ['gnuradio::gnuradio-fastconv']
    packages: [gnuradio-fastconv]
    translations:
        \[: '{'
        \]: '}'
        "'": '"'

documentation: >-
    Changes the sample rate by interpolation / decimation, with the samples of the stock
    Rational Resampler.


    Taps are at the interpolated rate. Leave them empty for the stock low-pass design, whose
    pass band is Fractional BW times the lower rate (0 means 0.4). Beside taps, Fractional
    BW has no effect.


    Keep Transient: the stock block starts ceil(taps / interpolation) - 1 inputs late, and
    so does this one unless that is set.


    New coefficients (a vector of taps) can come by the message port, or at an exact sample
    by a stream tag with the Taps Tag Key. Crossfade blends them in over that many outputs.
    Flush at End appends the filter's tail when the stream ends. Sample Delay shifts the
    tags that pass through.


    Buffer Items: leave it at -1, and the stream buffers grow only for a stream that is fast
    enough to need it, so they add at most 2 ms of latency each. 0 keeps GNU Radio's own
    size. Any other number allows calls of that many items, whatever the rate.

file_format: 1
