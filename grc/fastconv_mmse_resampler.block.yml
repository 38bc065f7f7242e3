id: fastconv_mmse_resampler
label: Fractional Resampler (Fast)
category: '[Fast Convolution]/Resamplers'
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
-   id: phase_shift
    label: Phase Shift
    dtype: real
    default: '0'
-   id: resamp_ratio
    label: Resampling Ratio
    dtype: real
    default: '1'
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
-   label: rate
    domain: stream
    dtype: float
    optional: true
-   domain: message
    id: msg_in
    optional: true

outputs:
-   domain: stream
    dtype: ${ type.io }

asserts:
- ${ 0 <= phase_shift <= 1 }
- ${ resamp_ratio > 0 }
- ${ samp_delay >= 0 }
- ${ buffer_items >= -1 }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.mmse_resampler_${type}(${phase_shift}, ${resamp_ratio})
        self.${id}.set_flush(${flush})
        self.${id}.declare_sample_delay(${samp_delay})
        self.${id}.set_buffer_items(${buffer_items})
    callbacks:
    - set_resamp_ratio(${resamp_ratio})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/arbitrary_resampler.h>']
    declarations: fastconv::mmse_resampler_${type}::sptr ${id};
    make: |-
        this->${id} = fastconv::mmse_resampler_${type}::make(${phase_shift}, ${resamp_ratio});
        this->${id}->set_flush(${flush.cpp});
        this->${id}->declare_sample_delay(${samp_delay});
        this->${id}->set_buffer_items(${buffer_items});
    callbacks:
    - set_resamp_ratio(${resamp_ratio})
    link: [gnuradio::gnuradio-fastconv]
    packages: [gnuradio-fastconv]
    translations:
        \[: '{'
        \]: '}'
        "'": '"'

documentation: >-
    Changes the sample rate by any factor, with the samples of the stock Fractional
    Resampler. The ratio is in inputs for each output. It suits signals below a quarter of
    the input rate, and has no filter against aliases.


    If the rate input is connected, it gives the ratio at each sample. The message port
    takes a dictionary with resamp_ratio, mu or both.


    Buffer Items: leave it at -1, and the stream buffers grow only for a stream that is fast
    enough to need it, so they add at most 2 ms of latency each. 0 keeps GNU Radio's own
    size. Any other number allows calls of that many items, whatever the rate.

file_format: 1
