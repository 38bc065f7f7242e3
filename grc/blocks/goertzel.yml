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
    imports: from gnuradio import fastconv
    make: |-
        fastconv.goertzel_fc(${rate}, ${length}, ${freq})
    callbacks:
    - set_freq(${freq})
    - set_rate(${rate})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/dft.h>']
    declarations: fastconv::goertzel_fc::sptr ${id};
    make: |-
        this->${id} = fastconv::goertzel_fc::make(${rate}, ${length}, ${freq});
    callbacks:
    - set_freq(${freq})
    - set_rate(${rate})

documentation: >-
    Measures one frequency in each block of Length samples, as the stock Goertzel block does.
    A cosine of amplitude 1 gives a magnitude of 0.5. It stays accurate at low frequencies and
    long lengths.
