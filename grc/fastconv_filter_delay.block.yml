id: fastconv_filter_delay
label: Filter Delay (Fast)
category: '[Fast Convolution]/Filters'
flags: [python, cpp]

parameters:
-   id: taps
    label: Taps
    dtype: real_vector
    default: '[1]'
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
    dtype: float
-   domain: stream
    dtype: float
    optional: true
-   domain: message
    id: taps
    optional: true

outputs:
-   domain: stream
    dtype: complex

asserts:
- ${ len(taps) > 0 }
- ${ samp_delay >= 0 }
- ${ buffer_items >= -1 }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.filter_delay_fc(${taps})
        self.${id}.set_flush(${flush})
        self.${id}.set_taps_tag(${taps_tag})
        self.${id}.declare_sample_delay(${samp_delay})
        self.${id}.set_buffer_items(${buffer_items})
    callbacks:
    - set_taps(${taps})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/hilbert.h>']
    declarations: fastconv::filter_delay_fc::sptr ${id};
    make: |-
        this->${id} = fastconv::filter_delay_fc::make(${taps});
        this->${id}->set_flush(${flush.cpp});
        this->${id}->set_taps_tag(${taps_tag});
        this->${id}->declare_sample_delay(${samp_delay});
        this->${id}->set_buffer_items(${buffer_items});
    callbacks:
    - set_taps(${taps})
    link: [gnuradio::gnuradio-fastconv]
    packages: [gnuradio-fastconv]
    translations:
        \[: '{'
        \]: '}'
        "'": '"'

documentation: >-
    Gives the input, delayed by half the taps, as the real part, and the filtered input as
    the imaginary part, as the stock Filter Delay does. If the second input is connected,
    that one is filtered.


    New taps can come by the message port, or at an exact sample by a stream tag with the
    Taps Tag Key.


    Buffer Items: leave it at -1, and the stream buffers grow only for a stream that is fast
    enough to need it, so they add at most 2 ms of latency each. 0 keeps GNU Radio's own
    size. Any other number allows calls of that many items, whatever the rate.

file_format: 1
