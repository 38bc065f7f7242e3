id: fastconv_interp_fir_filter
label: Interpolating FIR Filter (Fast)
category: '[Fast Convolution]/Resamplers'
flags: [python, cpp]

parameters:
- fir_type
-   id: interp
    label: Interpolation
    dtype: int
    default: '1'
-   id: taps
    label: Taps
    dtype: ${ type.taps }
    default: '[1]'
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
        fastconv.interp_fir_filter_${type}(${interp}, ${taps})
    callbacks:
    - set_taps(${taps})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/resampler.h>']
    declarations: fastconv::interp_fir_filter_${type}::sptr ${id};
    make: |-
        this->${id} = fastconv::interp_fir_filter_${type}::make(${interp}, ${taps});
    callbacks:
    - set_taps(${taps})

documentation: >-
    Inserts interpolation - 1 zeros after each sample and filters the result, as the stock
    Interpolating FIR Filter does. No zero is multiplied, and long filters use fast
    convolution. For a gain of 1, the taps must add up to the interpolation.
