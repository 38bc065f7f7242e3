id: fastconv_single_pole_iir_filter
label: Single Pole IIR Filter (Fast)
category: '[Fast Convolution]/Filters'
flags: [python, cpp]

parameters:
-   id: type
    label: Type
    dtype: enum
    default: cc
    options: [cc, ff]
    option_labels: [Complex, Float]
    option_attributes:
        io: [complex, float]
    hide: part
-   id: alpha
    label: Alpha
    dtype: real
    default: '1'
-   id: vlen
    label: Vector Length
    dtype: int
    default: '1'
    hide: ${ 'part' if vlen == 1 else 'none' }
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
    dtype: ${ type.io }
    vlen: ${ vlen }
-   domain: message
    id: taps
    optional: true

outputs:
-   domain: stream
    dtype: ${ type.io }
    vlen: ${ vlen }

asserts:
- ${ 0 <= alpha <= 1 }
- ${ vlen >= 1 }
- ${ samp_delay >= 0 }
- ${ buffer_items >= -1 }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.single_pole_iir_filter_${type}(${alpha}, ${vlen})
        self.${id}.set_taps_tag(${taps_tag})
        self.${id}.declare_sample_delay(${samp_delay})
        self.${id}.set_buffer_items(${buffer_items})
    callbacks:
    - set_taps(${alpha})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/averages.h>']
    declarations: fastconv::single_pole_iir_filter_${type}::sptr ${id};
    make: |-
        this->${id} = fastconv::single_pole_iir_filter_${type}::make(${alpha}, ${vlen});
        this->${id}->set_taps_tag(${taps_tag});
        this->${id}->declare_sample_delay(${samp_delay});
        this->${id}->set_buffer_items(${buffer_items});
    callbacks:
    - set_taps(${alpha})
    link: [gnuradio::gnuradio-fastconv]
    packages: [gnuradio-fastconv]
    translations:
        \[: '{'
        \]: '}'
        "'": '"'

documentation: >-
    An exponential average: y[n] = alpha x[n] + (1 - alpha) y[n - 1], for each element of a
    vector. It gives the samples of the stock Single Pole IIR Filter, and recovers from a
    NaN.


    A new Alpha can come by the message port, or at an exact sample by a stream tag with the
    Taps Tag Key.


    Buffer Items: leave it at -1, and the stream buffers grow only for a stream that is fast
    enough to need it, so they add at most 2 ms of latency each. 0 keeps GNU Radio's own
    size. Any other number allows calls of that many items, whatever the rate.

file_format: 1
