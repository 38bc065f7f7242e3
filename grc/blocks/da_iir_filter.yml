id: fastconv_da_iir_filter
label: Exact IIR Filter (Distributed Arithmetic)
category: '[Fast Convolution]/Exact Integer Filters'
flags: [python, cpp]

parameters:
- integer_in_type
-   id: out_type
    label: Output Type
    dtype: enum
    default: s16
    options: [s8, s16, s32, s64, sc8, sc16, sc32, sc64]
    option_labels:
    - Byte (s8)
    - Short (s16)
    - Int (s32)
    - Long (s64)
    - Complex Byte (sc8)
    - Complex Short (sc16)
    - Complex Int (sc32)
    - Complex Long (sc64)
    option_attributes:
        port: [byte, short, int, int, sc8, sc16, int, int]
        size: [1, 1, 1, 2, 1, 1, 2, 4]
    hide: part
-   id: b
    label: Rows of b
    dtype: raw
    default: '[[16]]'
-   id: a
    label: Rows of a
    dtype: raw
    default: '[[256, -240]]'
-   id: rounding
    label: Rounding
    dtype: enum
    default: floor
    options: [floor, half_up, half_even]
    option_labels: [Floor, Half Up, Half Even]
    hide: part
-   id: overflow
    label: Overflow
    dtype: enum
    default: saturate
    options: [saturate, wrap]
    option_labels: [Saturate, Wrap]
    hide: part
- out_bits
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
        fastconv.da_iir_filter(${b}, ${a}, '${in_type}', '${out_type}', '${rounding}', '${overflow}', ${out_bits})
    callbacks:
    - set_taps(${b}, ${a})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/integer_filter.h>']
    declarations: fastconv::da_iir_filter::sptr ${id};
    make: |-
        this->${id} = fastconv::da_iir_filter::make(${b}, ${a}, fastconv::sample_type::${in_type}, fastconv::sample_type::${out_type}, fastconv::rounding_mode::${rounding}, fastconv::overflow_mode::${overflow}, ${out_bits});
    callbacks:
    - set_taps(${b}, ${a})
    translations:
        (?<![-\d])2147483648\b: fastconv::kernel::da_iir_filter::q31_one

documentation: >-
    A fixed-point recursive filter by table look-up, as hardware runs it, limit cycles and
    overflow included:

        y[n] = Q((sum of b[k] x[n - k] - sum over l > 0 of a[l] y[n - l]) / a[0])

    The coefficients are whole numbers, and a[0] is a power of two up to 2^31. The rounded output is
    fed back. Several rows make a cascade, with the Output Type between its sections. The
    types are both real or both complex; the ports of s64, sc32 and sc64 are vectors of
    ints.


    In a message or a tag, new coefficients are a tuple of the rows of b and of a.
