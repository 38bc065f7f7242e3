id: fastconv_dc_blocker
label: DC Blocker (Fast)
category: '[Fast Convolution]/Filters'
flags: [python, cpp]

parameters:
- sample_type
-   id: length
    label: Length
    dtype: int
    default: '32'
-   id: long_form
    label: Long Form
    dtype: enum
    default: 'True'
    options: ['True', 'False']
    option_labels: ['Yes', 'No']
    option_attributes:
        cpp: ['true', 'false']
- flush
- length_tag
- samp_delay
- buffer_items

inputs:
-   domain: stream
    dtype: ${ type.io }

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
        fastconv.dc_blocker_${type}(${length}, ${long_form})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/averages.h>']
    declarations: fastconv::dc_blocker_${type}::sptr ${id};
    make: |-
        this->${id} = fastconv::dc_blocker_${type}::make(${length}, ${long_form.cpp});

documentation: >-
    Takes the local mean off a signal, with linear phase and the samples of the stock DC
    Blocker. A greater Length gives a narrower notch, at no cost in speed.


    The long form has a flatter pass band, and delays by 2 * Length - 2 samples. The short
    form delays by half as much.
