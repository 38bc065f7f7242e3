id: fastconv_chirp_z
label: Zoom Spectrum (Chirp Z)
category: '[Fast Convolution]/Spectra'
flags: [python, cpp]

parameters:
-   id: length
    label: Input Length
    dtype: int
    default: '1024'
-   id: points
    label: Output Points
    dtype: int
    default: '1024'
-   id: low_freq
    label: Low Frequency
    dtype: real
    default: '0'
-   id: high_freq
    label: High Frequency
    dtype: real
    default: samp_rate / 10
-   id: samp_rate
    label: Sample Rate
    dtype: real
    default: samp_rate
- length_tag
- samp_delay
- buffer_items

inputs:
-   domain: stream
    dtype: complex
    vlen: ${ length }
-   domain: message
    id: band
    optional: true

outputs:
-   domain: stream
    dtype: complex
    vlen: ${ points }

templates:
    imports: from gnuradio import fastconv
    make: |-
        fastconv.chirp_z_vcc(${length}, ${points}, ${low_freq}, ${high_freq}, ${samp_rate})
    callbacks:
    - set_band(${low_freq}, ${high_freq})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/dft.h>']
    declarations: fastconv::chirp_z_vcc::sptr ${id};
    make: |-
        this->${id} = fastconv::chirp_z_vcc::make(${length}, ${points}, ${low_freq}, ${high_freq}, ${samp_rate});
    callbacks:
    - set_band(${low_freq}, ${high_freq})

documentation: >-
    The spectrum of each vector, at evenly spaced points from the Low Frequency up to one step
    before the High Frequency. Both lengths may be any number. No window is applied.


    More points show a peak more finely; only a longer input tells closer tones apart. The
    band port takes the two edges.
