id: fastconv_filter_delay
label: Filter Delay (Fast)
category: '[Fast Convolution]/Filters'
flags: [python, cpp]

parameters:
-   id: taps
    label: Taps
    dtype: real_vector
    default: '[1]'
- flush
- taps_tag
- length_tag
- samp_delay
- buffer_items

inputs:
-   domain: stream
    dtype: float
-   domain: stream
    dtype: float
    optional: true
-   domain: message
    id: taps
    optional: true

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
        fastconv.filter_delay_fc(${taps})
    callbacks:
    - set_taps(${taps})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/hilbert.h>']
    declarations: fastconv::filter_delay_fc::sptr ${id};
    make: |-
        this->${id} = fastconv::filter_delay_fc::make(${taps});
    callbacks:
    - set_taps(${taps})

documentation: >-
    Gives the input, delayed by half the taps, as the real part, and the filtered input as
    the imaginary part, as the stock Filter Delay does. If the second input is connected,
    that one is filtered.
