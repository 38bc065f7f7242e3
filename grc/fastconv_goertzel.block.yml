id: fastconv_goertzel
label: Goertzel (Fast)
category: '[Fast Convolution]/Spectra'
flags: [python, cpp]

parameters:
-   id: rate
    label: Rate
    dtype: int
    default: int(samp_rate)
-   id: length
    label: Length
    dtype: int
    default: '1024'
-   id: freq
    label: Frequency
    dtype: real
    default: '1000'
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

outputs:
-   domain: stream
    dtype: complex

asserts:
- ${ rate > 0 }
- ${ 1 <= length <= 2**26 }
- ${ samp_delay >= 0 }
- ${ buffer_items >= -1 }

templates:
    imports: from gnuradio import fastconv
    make: |-
        fastconv.goertzel_fc(${rate}, ${length}, ${freq})
        self.${id}.declare_sample_delay(${samp_delay})
        self.${id}.set_buffer_items(${buffer_items})
    callbacks:
    - set_freq(${freq})
    - set_rate(${rate})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/dft.h>']
    declarations: fastconv::goertzel_fc::sptr ${id};
    make: |-
        this->${id} = fastconv::goertzel_fc::make(${rate}, ${length}, ${freq});
        this->${id}->declare_sample_delay(${samp_delay});
        this->${id}->set_buffer_items(${buffer_items});
    callbacks:
    - set_freq(${freq})
    - set_rate(${rate})
    link: [gnuradio::gnuradio-fastconv]
    packages: [gnuradio-fastconv]

documentation: >-
    Measures one frequency in each block of Length samples, as the stock Goertzel block does.
    A cosine of amplitude 1 gives a magnitude of 0.5. It stays accurate at low frequencies and
    long lengths.


    Buffer Items: leave it at -1, and the stream buffers grow only for a stream that is fast
    enough to need it, so they add at most 2 ms of latency each. 0 keeps GNU Radio's own
    size. Any other number allows calls of that many items, whatever the rate.

file_format: 1
