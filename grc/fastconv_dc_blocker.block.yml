id: fastconv_dc_blocker
label: DC Blocker (Fast)
category: '[Fast Convolution]/Filters'
flags: [python, cpp]

parameters:
-   id: type
    label: Type
    dtype: enum
    default: cc
    options: [cc, ff]
    option_labels: [Complex, Float]
    option_attributes:
        io: [complex, float]
    hide: part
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
    dtype: ${ type.io }

outputs:
-   domain: stream
    dtype: ${ type.io }

asserts:
- ${ length >= 1 }
- ${ samp_delay >= 0 }
- ${ buffer_items >= -1 }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.dc_blocker_${type}(${length}, ${long_form})
        self.${id}.set_flush(${flush})
        self.${id}.declare_sample_delay(${samp_delay})
        self.${id}.set_buffer_items(${buffer_items})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/averages.h>']
    declarations: fastconv::dc_blocker_${type}::sptr ${id};
    make: |-
        this->${id} = fastconv::dc_blocker_${type}::make(${length}, ${long_form.cpp});
        this->${id}->set_flush(${flush.cpp});
        this->${id}->declare_sample_delay(${samp_delay});
        this->${id}->set_buffer_items(${buffer_items});
    link: [gnuradio::gnuradio-fastconv]
    packages: [gnuradio-fastconv]
    translations:
        \[: '{'
        \]: '}'
        "'": '"'

documentation: >-
    Takes the local mean off a signal, with linear phase and the samples of the stock DC
    Blocker. A greater Length gives a narrower notch, at no cost in speed.


    The long form has a flatter pass band, and delays by 2 * Length - 2 samples. The short
    form delays by half as much.


    Buffer Items: leave it at -1, and the stream buffers grow only for a stream that is fast
    enough to need it, so they add at most 2 ms of latency each. 0 keeps GNU Radio's own
    size. Any other number allows calls of that many items, whatever the rate.

file_format: 1
