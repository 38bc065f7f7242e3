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
- flush
- taps_tag
- length_tag
- samp_delay
- buffer_items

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

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.wavelet_synthesis_ff(${lowpass if wavelet == 'custom' else repr(str(wavelet))}, ${levels})
    callbacks:
    - set_taps(${lowpass if wavelet == 'custom' else repr(str(wavelet))})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/filter_bank.h>']
    declarations: fastconv::wavelet_synthesis_ff::sptr ${id};
    make: |-
        this->${id} = fastconv::wavelet_synthesis_ff::make(${lowpass if wavelet == 'custom' else 'fastconv::daubechies(%s)' % str(wavelet)[2:]}, ${levels});
    callbacks:
    - set_taps(${lowpass if wavelet == 'custom' else 'fastconv::daubechies(%s)' % str(wavelet)[2:]})

documentation: >-
    Turns vectors from Wavelet Analysis back into samples, (taps - 2) (2^Levels - 1) samples
    later. A vector holds one low-pass value, then 1, 2, 4, ... high-pass values, from the
    slowest level to the fastest.


    Custom takes the low-pass analysis filter, for either direction. It must be orthonormal
    to its own even shifts.
