id: fastconv_arb_resampler
label: Polyphase Arbitrary Resampler (Fast)
category: '[Fast Convolution]/Resamplers'
flags: [python]

parameters:
-   id: type
    label: Type
    dtype: enum
    default: ccf
    options: [ccf, fff, ccc]
    option_labels:
    - Complex -> Complex (Real Taps)
    - Float -> Float (Real Taps)
    - Complex -> Complex (Complex Taps)
    option_attributes:
        io: [complex, float, complex]
        taps: [real_vector, real_vector, complex_vector]
    hide: part
-   id: rrate
    label: Resampling Rate
    dtype: real
    default: '1'
-   id: taps
    label: Taps
    dtype: ${ type.taps }
    default: '[]'
    hide: ${ 'none' if len(taps) else 'part' }
-   id: nfilts
    label: Number of Filters
    dtype: int
    default: '32'
-   id: atten
    label: Stop-band Attenuation
    dtype: real
    default: '100'
    hide: ${ 'all' if len(taps) else 'none' }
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
    dtype: ${ type.io }
-   domain: message
    id: taps
    optional: true

outputs:
-   domain: stream
    dtype: ${ type.io }

asserts:
- ${ rrate > 0 }
- ${ 1 <= nfilts <= 65536 }
- ${ atten > 0 }
- ${ samp_delay >= 0 }
- ${ buffer_items >= -1 }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.pfb_arb_resampler_${type}(${rrate}, list(${taps or '[]'}) or fastconv.pfb.arb_resampler_${type}.create_taps(${rrate}, ${nfilts}, ${atten}), ${nfilts})
        self.${id}.set_flush(${flush})
        self.${id}.set_taps_tag(${taps_tag})
        self.${id}.declare_sample_delay(${samp_delay})
        self.${id}.set_buffer_items(${buffer_items})
    callbacks:
    - set_rate(${rrate})
    - set_taps(${taps or '[]'})

documentation: >-
    Changes the sample rate by any factor, with the samples of the stock Polyphase Arbitrary
    Resampler. The rate is in outputs for each input, and can follow a slider.


    Taps are a low-pass filter at Number of Filters times the input rate, with that gain.
    Leave them empty for the stock design, which is made for the first rate.


    New taps can come by the message port, or at an exact sample by a stream tag with the
    Taps Tag Key. Flush at End appends the filter's tail when the stream ends. Sample Delay
    shifts the tags that pass through.


    Buffer Items: leave it at -1, and the stream buffers grow only for a stream that is fast
    enough to need it, so they add at most 2 ms of latency each. 0 keeps GNU Radio's own
    size. Any other number allows calls of that many items, whatever the rate.

file_format: 1
