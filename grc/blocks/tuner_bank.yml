id: fastconv_tuner_bank
label: Tuner Bank
category: '[Fast Convolution]/Channelizers'
flags: [python, cpp]

parameters:
-   id: type
    label: Type
    dtype: enum
    default: ccf
    options: [ccf, fcf]
    option_labels: [Complex -> Complex, Float -> Complex]
    option_attributes:
        input: [complex, float]
    hide: part
- raw_in_type
-   id: decim
    label: Decimation
    dtype: int
    default: '1'
-   id: taps
    label: Taps
    dtype: real_vector
    default: '[1]'
-   id: center_freqs
    label: Center Frequencies
    dtype: real_vector
    default: '[-1e3, 2e3]'
-   id: samp_rate
    label: Sample Rate
    dtype: real
    default: samp_rate
-   id: stop_band
    label: Stop Band
    dtype: enum
    default: exact
    options: [exact, drop]
    option_labels: [Exact, Drop]
    hide: ${ 'part' if str(stop_band) == 'exact' else 'none' }
- flush
- taps_tag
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

outputs:
-   domain: stream
    dtype: complex
    multiplicity: ${ len(center_freqs) }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.tuner_bank_${type}(${decim}, ${taps}, ${center_freqs}, ${samp_rate}, "${stop_band}"${", '%s'" % in_type if type.input == 'complex' else ''})
    callbacks:
    - set_taps(${taps})
    - set_center_freqs(${center_freqs})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/tuner_bank.h>']
    declarations: fastconv::tuner_bank_${type}::sptr ${id};
    make: |-
        this->${id} = fastconv::tuner_bank_${type}::make(${decim}, ${taps}, ${center_freqs}, ${samp_rate}, fastconv::stop_band::${stop_band}${', fastconv::sample_type::%s' % in_type if type.input == 'complex' else ''});
    callbacks:
    - set_taps(${taps})
    - set_center_freqs(${center_freqs})

documentation: >-
    Many channels at any frequencies, for the price of a few. Each output has the samples of
    a Frequency Xlating FIR Filter at one of the Center Frequencies. The taps are a low-pass
    filter at the input rate.


    With Stop Band at Drop, each channel leaves out all that lies beyond half its output rate
    from its centre. That is faster for many channels, and adds an error at the level of the
    filter's stop band.


    The freq port takes a dictionary with the keys "chan" and "freq", or a pair of the two.
    A retune keeps the phase continuous, and puts a "freq" tag on that output alone.
