id: fastconv_cyclic_convolver
label: Exact Cyclic Convolver
category: '[Fast Convolution]/Exact Integer Filters'
flags: [python, cpp]

parameters:
- integer_in_type
- integer_out_type
- integer_taps
- shift
- rounding
- overflow
- out_bits
-   id: method
    label: Method
    dtype: enum
    default: auto
    options: [auto, prime, fermat, mersenne, rectangular]
    option_labels: [Automatic, Prime, Fermat, Mersenne, Rectangular]
    option_attributes:
        cpp: [automatic, prime, fermat, mersenne, rectangular]
    hide: part
- taps_tag
- length_tag
- samp_delay
- buffer_items

inputs:
-   domain: stream
    dtype: ${ in_type.port }
    vlen: ${ int(in_type.size) * len(taps) }
-   domain: message
    id: taps
    optional: true

outputs:
-   domain: stream
    dtype: ${ out_type.port }
    vlen: ${ int(out_type.size) * len(taps) }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.cyclic_convolver(${taps}, '${in_type}', '${out_type}', ${shift}, '${rounding}', '${overflow}', '${method}', ${out_bits})
    callbacks:
    - set_taps(${taps})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/integer_filter.h>']
    declarations: fastconv::cyclic_convolver::sptr ${id};
    make: |-
        this->${id} = fastconv::cyclic_convolver::make(${taps}, {fastconv::sample_type::${in_type}, fastconv::sample_type::${out_type}, 1, ${shift}, fastconv::rounding_mode::${rounding}, fastconv::overflow_mode::${overflow}, ${out_bits}}, fastconv::integer_method::${method.cpp});
    callbacks:
    - set_taps(${taps})

documentation: >-
    Convolves each vector of integers cyclically with the taps, exactly. The vectors are as
    long as the taps.


    Automatic and Prime take any length, and are the fastest. Fermat takes powers of two up
    to 256; Mersenne a prime up to 61, or twice one; Rectangular the divisors of 2,520.


    In a message or a tag, new coefficients are a vector of taps of the same length.
