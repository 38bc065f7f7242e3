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
- flush
- taps_tag
- length_tag
- samp_delay
- buffer_items

inputs:
-   domain: stream
    dtype: ${ type.io }
-   domain: message
    id: taps
    optional: true

outputs:
-   domain: stream
    dtype: ${ type.io }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.pfb_arb_resampler_${type}(${rrate}, list(${taps or '[]'}) or fastconv.pfb.arb_resampler_${type}.create_taps(${rrate}, ${nfilts}, ${atten}), ${nfilts})
    callbacks:
    - set_rate(${rrate})
    - set_taps(${taps or '[]'})

documentation: >-
    Changes the sample rate by any factor, with the samples of the stock Polyphase Arbitrary
    Resampler. The rate is in outputs for each input, and can follow a slider.


    Taps are a low-pass filter at Number of Filters times the input rate, with that gain.
    Leave them empty for the stock design, which is made for the first rate.
