id: fastconv_single_pole_iir_filter
label: Single Pole IIR Filter (Fast)
category: '[Fast Convolution]/Filters'
flags: [python, cpp]

parameters:
- sample_type
-   id: alpha
    label: Alpha
    dtype: real
    default: '1'
-   id: vlen
    label: Vector Length
    dtype: int
    default: '1'
    hide: ${ 'part' if vlen == 1 else 'none' }
- crossfade
- taps_tag
- length_tag
- samp_delay
- buffer_items

inputs:
-   domain: stream
    dtype: ${ type.io }
    vlen: ${ vlen }
-   domain: message
    id: taps
    optional: true

outputs:
-   domain: stream
    dtype: ${ type.io }
    vlen: ${ vlen }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.single_pole_iir_filter_${type}(${alpha}, ${vlen})
    callbacks:
    - set_taps(${alpha})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/averages.h>']
    declarations: fastconv::single_pole_iir_filter_${type}::sptr ${id};
    make: |-
        this->${id} = fastconv::single_pole_iir_filter_${type}::make(${alpha}, ${vlen});
    callbacks:
    - set_taps(${alpha})

documentation: >-
    An exponential average: y[n] = alpha x[n] + (1 - alpha) y[n - 1], for each element of a
    vector. It gives the samples of the stock Single Pole IIR Filter, and recovers from a
    NaN.


    In a message or a tag, the new coefficient is Alpha.
