id: fastconv_freq_xlating_fir_filter
label: Frequency Xlating FIR Filter (Fast)
category: '[Fast Convolution]/Channelizers'
flags: [python, cpp]

parameters:
-   id: type
    label: Type
    dtype: enum
    default: ccf
    options: [ccc, ccf, fcc, fcf, scc, scf]
    option_labels:
    - Complex -> Complex (Complex Taps)
    - Complex -> Complex (Real Taps)
    - Float -> Complex (Complex Taps)
    - Float -> Complex (Real Taps)
    - Short -> Complex (Complex Taps)
    - Short -> Complex (Real Taps)
    option_attributes:
        input: [complex, complex, float, float, short, short]
        output: [complex, complex, complex, complex, complex, complex]
        taps:
        - complex_vector
        - real_vector
        - complex_vector
        - real_vector
        - complex_vector
        - real_vector
    hide: part
- raw_in_type
-   id: decim
    label: Decimation
    dtype: int
    default: '1'
-   id: taps
    label: Taps
    dtype: ${ type.taps }
    default: '[1]'
-   id: center_freq
    label: Center Frequency
    dtype: real
    default: '0'
-   id: samp_rate
    label: Sample Rate
    dtype: real
    default: samp_rate
-   id: form
    label: Stock Equivalent
    dtype: enum
    default: fir
    options: [fir, fft]
    option_labels: [Xlating FIR Filter, Xlating FFT Filter]
    hide: ${ 'part' if type == 'ccc' or form == 'fft' else 'all' }
- crossfade
- flush
- taps_tag
- length_tag
- samp_delay
- buffer_items

inputs:
-   domain: stream
    dtype: ${ in_type.port if type.input == 'complex' else type.input }
-   domain: message
    id: taps
    optional: true
-   domain: message
    id: freq
    optional: true
    hide: ${ form == 'fft' }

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
        fastconv.freq_xlating_${form}_filter_${type}(${decim}, ${taps}, ${center_freq}, ${samp_rate}${", '%s'" % in_type if type.input == 'complex' and str(form) == 'fir' else ''})
    callbacks:
    - set_taps(${taps})
    - set_center_freq(${center_freq})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/freq_xlating_fir_filter.h>']
    declarations: fastconv::freq_xlating_${form}_filter_${type}::sptr ${id};
    make: |-
        this->${id} = fastconv::freq_xlating_${form}_filter_${type}::make(${decim}, ${taps}, ${center_freq}, ${samp_rate}${', fastconv::sample_type::%s' % in_type if type.input == 'complex' and str(form) == 'fir' else ''});
    callbacks:
    - set_taps(${taps})
    - set_center_freq(${center_freq})

documentation: >-
    Moves the Center Frequency to zero, filters and decimates, with the samples of the stock
    Frequency Xlating FIR Filter. The taps are a low-pass filter at the input rate.


    The freq port takes a pair or dictionary with the key "freq". A retune keeps the phase
    continuous, and puts a "freq" tag on the next output. As the stock Frequency Xlating FFT
    Filter, it has neither, and its phase differs by a constant.
