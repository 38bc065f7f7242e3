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
    dtype: float

outputs:
-   domain: stream
    dtype: complex

asserts:
- ${ num_taps >= 2 }
- ${ samp_delay >= 0 }
- ${ buffer_items >= -1 }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.hilbert_fc(${num_taps}, ${win}, ${beta})
        self.${id}.set_flush(${flush})
        self.${id}.declare_sample_delay(${samp_delay})
        self.${id}.set_buffer_items(${buffer_items})

documentation: >-
    Turns a real signal into its analytic signal, with the samples of the stock Hilbert
    block. The real part is the input, delayed by half the taps, and the imaginary part is
    its Hilbert transform.


    An even number of taps is rounded up. Beta applies to the Kaiser window alone.


    Buffer Items: leave it at -1, and the stream buffers grow only for a stream that is fast
    enough to need it, so they add at most 2 ms of latency each. 0 keeps GNU Radio's own
    size. Any other number allows calls of that many items, whatever the rate.

file_format: 1
