id: fastconv_hilbert
label: Hilbert (Fast)
category: '[Fast Convolution]/Filters'
flags: [python]

parameters:
-   id: num_taps
    label: Num Taps
    dtype: int
    default: '65'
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
-   id: beta
    label: Beta
    dtype: real
    default: '6.76'
    hide: part
- flush
- length_tag
- samp_delay
- buffer_items

inputs:
-   domain: stream
    dtype: float

outputs:
-   domain: stream
    dtype: complex

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.hilbert_fc(${num_taps}, ${win}, ${beta})

documentation: >-
    Turns a real signal into its analytic signal, with the samples of the stock Hilbert
    block. The real part is the input, delayed by half the taps, and the imaginary part is
    its Hilbert transform.


    An even number of taps is rounded up. Beta applies to the Kaiser window alone.
