id: fastconv_ntt_filter
label: Exact FIR Filter (NTT)
category: '[Fast Convolution]/Exact Integer Filters'
flags: [python, cpp]

parameters:
- integer_in_type
- integer_out_type
-   id: decim
    label: Decimation
    dtype: int
    default: '1'
- integer_interpolation
- phase
- integer_taps
- shift
- rounding
- overflow
- out_bits
-   id: method
    label: Method
    dtype: enum
    default: auto
    options: [auto, direct, prime, fermat]
    option_labels: [Automatic, Direct, Prime, Fermat]
    option_attributes:
        cpp: [automatic, direct, prime, fermat]
    hide: part
- flush
- taps_tag
- length_tag
- samp_delay
- buffer_items

inputs:
-   domain: stream
    dtype: ${ in_type.port }
    vlen: ${ int(in_type.size) }
-   domain: message
    id: taps
    optional: true

outputs:
-   domain: stream
    dtype: ${ out_type.port }
    vlen: ${ int(out_type.size) }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.ntt_filter(${taps}, '${in_type}', '${out_type}', ${decim}, ${shift}, '${rounding}', '${overflow}', '${method}', ${out_bits}, ${interp}, ${phase})
    callbacks:
    - set_taps(${taps})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/integer_filter.h>']
    declarations: fastconv::ntt_filter::sptr ${id};
    make: |-
        this->${id} = fastconv::ntt_filter::make(${taps}, {fastconv::sample_type::${in_type}, fastconv::sample_type::${out_type}, ${decim}, ${shift}, fastconv::rounding_mode::${rounding}, fastconv::overflow_mode::${overflow}, ${out_bits}, ${interp}, ${phase}}, fastconv::integer_method::${method.cpp});
    callbacks:
    - set_taps(${taps})

documentation: >-
    An FIR filter on integers with no rounding error at all, at any length: for bit-exact
    models of hardware, and for correlation. Automatic takes multiply-add or a
    number-theoretic transform modulo primes, whichever is faster. Fermat uses only shifts
    and adds in its transforms, and is far slower.
