id: fastconv_mmse_resampler
label: Fractional Resampler (Fast)
category: '[Fast Convolution]/Resamplers'
flags: [python, cpp]

parameters:
- sample_type
-   id: phase_shift
    label: Phase Shift
    dtype: real
    default: '0'
-   id: resamp_ratio
    label: Resampling Ratio
    dtype: real
    default: '1'
- flush
- length_tag
- samp_delay
- buffer_items

inputs:
-   domain: stream
    dtype: ${ type.io }
-   label: rate
    domain: stream
    dtype: float
    optional: true
-   domain: message
    id: msg_in
    optional: true

outputs:
-   domain: stream
    dtype: ${ type.io }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.mmse_resampler_${type}(${phase_shift}, ${resamp_ratio})
    callbacks:
    - set_resamp_ratio(${resamp_ratio})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/arbitrary_resampler.h>']
    declarations: fastconv::mmse_resampler_${type}::sptr ${id};
    make: |-
        this->${id} = fastconv::mmse_resampler_${type}::make(${phase_shift}, ${resamp_ratio});
    callbacks:
    - set_resamp_ratio(${resamp_ratio})

documentation: >-
    Changes the sample rate by any factor, with the samples of the stock Fractional
    Resampler. The ratio is in inputs for each output. It suits signals below a quarter of
    the input rate, and has no filter against aliases.


    If the rate input is connected, it gives the ratio at each sample. The message port
    takes a dictionary with resamp_ratio, mu or both.
