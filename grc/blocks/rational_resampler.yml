id: fastconv_rational_resampler
label: Rational Resampler (Fast)
category: '[Fast Convolution]/Resamplers'
flags: [python, cpp]

parameters:
- fir_type
-   id: interp
    label: Interpolation
    dtype: int
    default: '1'
-   id: decim
    label: Decimation
    dtype: int
    default: '1'
-   id: taps
    label: Taps
    dtype: ${ type.taps }
    default: '[]'
    hide: ${ 'none' if len(taps) else 'part' }
-   id: fbw
    label: Fractional BW
    dtype: real
    default: '0'
    hide: part
-   id: keep_transient
    label: Keep Transient
    dtype: enum
    default: 'False'
    options: ['False', 'True']
    option_labels: ['No', 'Yes']
    option_attributes:
        cpp: ['false', 'true']
    hide: part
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
        fastconv.rational_resampler_${type}(${interp}, ${decim}, ${taps or '[]'}, ${fbw}, ${keep_transient})
    callbacks:
    - set_taps(${taps or '[]'})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/resampler.h>']
    declarations: fastconv::rational_resampler_${type}::sptr ${id};
    make: |-
        this->${id} = fastconv::rational_resampler_${type}::make(${interp}, ${decim}, ${taps or '[]'}, ${fbw}, ${keep_transient.cpp});
    callbacks:
    - set_taps(${taps or '[]'})

documentation: >-
    Changes the sample rate by interpolation / decimation, with the samples of the stock
    Rational Resampler.


    Taps are at the interpolated rate. Leave them empty for the stock low-pass design, whose
    pass band is Fractional BW times the lower rate (0 means 0.4). Beside taps, Fractional
    BW has no effect.


    Keep Transient: the stock block starts ceil(taps / interpolation) - 1 inputs late, and
    so does this one unless that is set.
