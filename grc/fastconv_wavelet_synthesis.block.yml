id: fastconv_wavelet_synthesis
label: Wavelet Synthesis
category: '[Fast Convolution]/Transforms'
flags: [python, cpp]

parameters:
-   id: wavelet
    label: Wavelet
    dtype: enum
    default: db4
    options: [db1, db2, db3, db4, db5, db6, db7, db8, db9, db10, custom]
    option_labels: [Haar (db1), db2, db3, db4, db5, db6, db7, db8, db9, db10, Custom]
-   id: lowpass
    label: Low-Pass Taps
    dtype: real_vector
    default: '[0.6, 0.8]'
    hide: ${ 'none' if wavelet == 'custom' else 'all' }
-   id: levels
    label: Levels
    dtype: int
    default: '3'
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
    vlen: ${ 2 ** levels }
-   domain: message
    id: taps
    optional: true

outputs:
-   domain: stream
    dtype: float

asserts:
- ${ 1 <= levels <= 16 }
- ${ wavelet != 'custom' or __import__('gnuradio.fastconv').fastconv.kernel.wavelet_analysis_ff(lowpass, 1) }
- ${ samp_delay >= 0 }
- ${ buffer_items >= -1 }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.wavelet_synthesis_ff(${lowpass if wavelet == 'custom' else repr(str(wavelet))}, ${levels})
        self.${id}.set_flush(${flush})
        self.${id}.set_taps_tag(${taps_tag})
        self.${id}.declare_sample_delay(${samp_delay})
        self.${id}.set_buffer_items(${buffer_items})
    callbacks:
    - set_taps(${lowpass if wavelet == 'custom' else repr(str(wavelet))})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/filter_bank.h>']
    declarations: fastconv::wavelet_synthesis_ff::sptr ${id};
    make: |-
        this->${id} = fastconv::wavelet_synthesis_ff::make(${lowpass if wavelet == 'custom' else 'fastconv::daubechies(%s)' % str(wavelet)[2:]}, ${levels});
        this->${id}->set_flush(${flush.cpp});
        this->${id}->set_taps_tag(${taps_tag});
        this->${id}->declare_sample_delay(${samp_delay});
        this->${id}->set_buffer_items(${buffer_items});
    callbacks:
    - set_taps(${lowpass if wavelet == 'custom' else 'fastconv::daubechies(%s)' % str(wavelet)[2:]})
    link: ['gnuradio::gnuradio-fastconv']
    packages: [gnuradio-fastconv]
    translations:
        \[: '{'
        \]: '}'
        "'": '"'

documentation: >-
    Turns vectors from Wavelet Analysis back into samples, (taps - 2) (2^Levels - 1) samples
    later. A vector holds one low-pass value, then 1, 2, 4, ... high-pass values, from the
    slowest level to the fastest.


    Custom takes the low-pass analysis filter, for either direction. It must be orthonormal
    to its own even shifts.


    New coefficients (a vector of taps) can come by the message port, or at an exact sample
    by a stream tag with the Taps Tag Key. Flush at End appends the filter's tail when the
    stream ends. Sample Delay shifts the tags that pass through.


    Buffer Items: leave it at -1, and the stream buffers grow only for a stream that is fast
    enough to need it, so they add at most 2 ms of latency each. 0 keeps GNU Radio's own
    size. Any other number allows calls of that many items, whatever the rate.

file_format: 1
