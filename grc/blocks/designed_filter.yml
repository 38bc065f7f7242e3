id: fastconv_designed_filter
label: Low Pass, High Pass, Band Pass Filter (Fast)
category: '[Fast Convolution]/Filters'
flags: [python]

parameters:
-   id: response
    label: Response
    dtype: enum
    default: low_pass
    options: [low_pass, high_pass, band_pass, band_reject, root_raised_cosine]
    option_labels: [Low Pass, High Pass, Band Pass, Band Reject, Root Raised Cosine]
-   id: type
    label: FIR Type
    dtype: enum
    default: fir_filter_ccf
    options:
    - fir_filter_ccf
    - interp_fir_filter_ccf
    - fir_filter_fff
    - interp_fir_filter_fff
    - fir_filter_ccc
    - interp_fir_filter_ccc
    - fir_filter_fcc
    - interp_fir_filter_fcc
    option_labels:
    - Complex -> Complex (Real Taps) (Decimating)
    - Complex -> Complex (Real Taps) (Interpolating)
    - Float -> Float (Real Taps) (Decimating)
    - Float -> Float (Real Taps) (Interpolating)
    - Complex -> Complex (Complex Taps) (Decimating)
    - Complex -> Complex (Complex Taps) (Interpolating)
    - Float -> Complex (Complex Taps) (Decimating)
    - Float -> Complex (Complex Taps) (Interpolating)
    option_attributes:
        input: [complex, complex, float, float, complex, complex, float, float]
        output: [complex, complex, float, float, complex, complex, complex, complex]
        prefix: ['', '', '', '', complex_, complex_, complex_, complex_]
    hide: part
-   id: decim
    label: Decimation
    dtype: int
    default: '1'
    hide: ${ 'none' if type.startswith('fir') else 'all' }
-   id: interp
    label: Interpolation
    dtype: int
    default: '1'
    hide: ${ 'none' if type.startswith('interp') else 'all' }
-   id: gain
    label: Gain
    dtype: real
    default: '1'
-   id: samp_rate
    label: Sample Rate
    dtype: real
    default: samp_rate
-   id: cutoff_freq
    label: Cutoff Freq
    dtype: real
    default: '1000'
    hide: ${ 'none' if response in ('low_pass', 'high_pass') else 'all' }
-   id: low_cutoff_freq
    label: Low Cutoff Freq
    dtype: real
    default: '1000'
    hide: ${ 'none' if response in ('band_pass', 'band_reject') else 'all' }
-   id: high_cutoff_freq
    label: High Cutoff Freq
    dtype: real
    default: '2000'
    hide: ${ 'none' if response in ('band_pass', 'band_reject') else 'all' }
-   id: width
    label: Transition Width
    dtype: real
    default: '500'
    hide: ${ 'all' if response == 'root_raised_cosine' else 'none' }
-   id: win
    label: Window
    dtype: raw
    default: window.WIN_HAMMING
    options:
    - window.WIN_HAMMING
    - window.WIN_HANN
    - window.WIN_BLACKMAN
    - window.WIN_RECTANGULAR
    - window.WIN_KAISER
    option_labels: [Hamming, Hann, Blackman, Rectangular, Kaiser]
    hide: ${ 'all' if response == 'root_raised_cosine' else 'none' }
-   id: beta
    label: Beta
    dtype: real
    default: '6.76'
    hide: ${ 'all' if response == 'root_raised_cosine' else 'part' }
-   id: sym_rate
    label: Symbol Rate
    dtype: real
    default: '1000'
    hide: ${ 'none' if response == 'root_raised_cosine' else 'all' }
-   id: alpha
    label: Alpha
    dtype: real
    default: '0.35'
    hide: ${ 'none' if response == 'root_raised_cosine' else 'all' }
-   id: ntaps
    label: Num Taps
    dtype: int
    default: '353'
    hide: ${ 'none' if response == 'root_raised_cosine' else 'all' }
- crossfade
- flush
- taps_tag
- length_tag
- samp_delay
- buffer_items

inputs:
-   domain: stream
    dtype: ${ type.input }
-   domain: message
    id: taps
    optional: true

outputs:
-   domain: stream
    dtype: ${ type.output }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        % if response == 'root_raised_cosine':
        fastconv.${type}(${interp if str(type).startswith('interp') else decim}, firdes.root_raised_cosine(${gain}, ${samp_rate}, ${sym_rate}, ${alpha}, ${ntaps}))
        % elif response in ('low_pass', 'high_pass'):
        fastconv.${type}(${interp if str(type).startswith('interp') else decim}, firdes.${response}(${gain}, ${samp_rate}, ${cutoff_freq}, ${width}, ${win}, ${beta}))
        % else:
        fastconv.${type}(${interp if str(type).startswith('interp') else decim}, firdes.${type.prefix}${response}(${gain}, ${samp_rate}, ${low_cutoff_freq}, ${high_cutoff_freq}, ${width}, ${win}, ${beta}))
        % endif
    callbacks:
    - |-
        % if response == 'root_raised_cosine':
        set_taps(firdes.root_raised_cosine(${gain}, ${samp_rate}, ${sym_rate}, ${alpha}, ${ntaps}))\
        % elif response in ('low_pass', 'high_pass'):
        set_taps(firdes.${response}(${gain}, ${samp_rate}, ${cutoff_freq}, ${width}, ${win}, ${beta}))\
        % else:
        set_taps(firdes.${type.prefix}${response}(${gain}, ${samp_rate}, ${low_cutoff_freq}, ${high_cutoff_freq}, ${width}, ${win}, ${beta}))\
        % endif

documentation: >-
    An FIR filter with the fields and the taps of the stock Low Pass, High Pass, Band Pass,
    Band Reject and Root Raised Cosine Filters. Frequencies are in hertz, and can follow a
    slider.


    Complex Taps give a one-sided band, whose edges may be negative. Beta applies to the
    Kaiser window alone. For an interpolating filter, Sample Rate is that of the output.
